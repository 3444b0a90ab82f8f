import { BindProperty, EditorFor, ModelBinder, PageModel, type BindingContext, type int } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";
import type { Money } from "./money.ts";

function commaSeparated({ text = "", fail }: BindingContext): int[] | undefined {
  const parts = text
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  return parts.every((part) => /^\d{1,9}$/.test(part))
    ? parts.map(Number)
    : fail("Write whole numbers with commas between them: 1, 2, 3.");
}

export default class BindersModel extends PageModel {
  @BindProperty({ supportsGet: true }) @ModelBinder(commaSeparated) Ids: int[] = [];
  @BindProperty({ supportsGet: true }) Budget?: Money;

  render() {
    return (
      <>
        <Title text="Custom binders">
          Try <code>1, 2, 3</code> and <code>12.5 eur</code>.
        </Title>
        <form method="get" class="card">
          <div class="columns">
            <EditorFor asp-for={this.Ids} />
            <EditorFor asp-for={this.Budget} />
          </div>
          <button type="submit">Send</button>
        </form>
        <Facts of={{ Ids: JSON.stringify(this.Ids), Budget: this.Budget }} />
      </>
    );
  }
}
