// A select of another table's records, however many there are: past MOST_CHOICES, it has a search box.
import { useField, usePage, type AspFor, type SelectItem, type ValidationContext } from "pagebind";
import { MOST_CHOICES } from "../_data/listing.ts";

interface Repository<Id> {
  choices(chosen: Id | undefined, search: string | undefined): Promise<SelectItem[]>;
}

const searchName = (member: string) => `Find${member}`;

/** A load for `@Choices`. It lists the member's own record if that exists, so every id but a wrong one is valid. */
export function recordsOf<Id>(repository: new (...services: never[]) => Repository<Id>, member: string) {
  return ({ model, httpContext }: ValidationContext<Record<string, Id | null | undefined>>) =>
    httpContext.services
      .get(repository)
      .choices(model[member] ?? undefined, httpContext.form.get(searchName(member)) ?? undefined);
}

export function Picker({ "asp-for": field }: { "asp-for": AspFor }) {
  const { name, label, choices } = useField(field);
  const box = searchName(name.split(".").at(-1)!);
  const search = usePage().httpContext.form.get(box) ?? "";
  const isCut = choices.length >= MOST_CHOICES;
  return (
    <>
      <select asp-for={field} />
      {(isCut || search) && (
        <div class="search">
          <input type="search" name={box} value={search} aria-label={`${label} to find`} />
          <button asp-refresh aria-label={`Find ${label.toLowerCase()}`}>
            Find
          </button>
        </div>
      )}
      {isCut && <small class="field-description">Only the first {MOST_CHOICES} are listed. Use Find for others.</small>}
    </>
  );
}
