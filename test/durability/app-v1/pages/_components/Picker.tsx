// A select of another table's records, however many there are: past MOST_CHOICES, it has a search box.
import { useField, usePage, type AspFor, type Filter, type SelectItem, type ValidationContext } from "pagebind";
import { MOST_CHOICES } from "../_data/listing.ts";

interface Repository {
  choices(chosen: number | string | undefined, search: string | undefined): Promise<SelectItem[]>;
}

/** Before a field's name, these name its search box, and the search that its list was made by. */
const [FIND, FOUND] = ["__Find.", "__Found."];

/** A load for `@Choices`. It lists the member's own record if that exists, so every id but a wrong one is valid. */
export function recordsOf(repository: new (...services: never[]) => Repository, member: string) {
  return ({ model, httpContext }: ValidationContext<Record<string, number | bigint | string | null | undefined>>) => {
    const id = model[member] ?? undefined;
    // The keys are integers of 32 bits, and Postgres refuses to compare them with more.
    const chosen = typeof id === "bigint" ? (id > 0 && id < 2 ** 31 ? Number(id) : undefined) : id;
    const [, search] = [...httpContext.form].find(([key]) => key.startsWith(FIND) && key.endsWith(`.${member}`)) ?? [];
    return httpContext.services.get(repository).choices(chosen, search);
  };
}

/** Enter in a search box presses Save. Such a post shows what was found, and saves nothing yet. */
export const showFoundFirst: Filter = ({ page: { modelState }, httpContext: { form } }, next) => {
  for (const [key, search] of form) {
    const name = key.slice(FIND.length);
    if (!key.startsWith(FIND) || !search.trim() || search === form.get(FOUND + name)) continue;
    modelState.remove(name);
    modelState.addError(name, "Choose from what was found, and save again.");
  }
  return next();
};

export function Picker({ "asp-for": field }: { "asp-for": AspFor }) {
  const { name, label, choices } = useField(field);
  const search = usePage().httpContext.form.get(FIND + name) ?? "";
  const isCut = choices.length >= MOST_CHOICES;
  return (
    <>
      <select asp-for={field} />
      {(isCut || search) && (
        <div class="search">
          <input type="search" name={FIND + name} value={search} aria-label={`${label} to find`} />
          <input type="hidden" name={FOUND + name} value={search} />
          <button asp-refresh aria-label={`Find ${label.toLowerCase()}`}>
            Find
          </button>
        </div>
      )}
      {isCut && <small class="field-description">Only the first {MOST_CHOICES} are listed. Use Find for others.</small>}
      {search && !isCut && <small class="field-description">{choices.length} listed.</small>}
    </>
  );
}
