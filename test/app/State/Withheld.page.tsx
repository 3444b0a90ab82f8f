import { BindProperty, EditorFor, PageModel, json, page, partial } from "pagebind";
import { Place, Staff, world, type Line } from "./_models.ts";

async function Rows({ rows }: { rows: Line[] }) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  world.later = world.later();
  return rows.map((row) => <input asp-for={row.Amount} />);
}

const Lines = ({ staff }: { staff: Staff }) => staff.Lines.map((row) => <input asp-for={row.Amount} />);

export default class WithheldModel extends PageModel {
  @BindProperty({ handlers: [""] }) Staff = new Staff();
  @BindProperty({ handlers: [""] }) Place = new Place();

  onPost() {
    const { Staff: staff } = this;
    world.seen = JSON.parse(JSON.stringify({ staff, place: this.Place, errors: Object.keys(this.modelState.errors) }));
    world.later = () => JSON.parse(JSON.stringify([staff, this.Staff]));
    return page();
  }

  @BindProperty({ handlers: ["Part"] }) Part = new Staff();

  onPostPart() {
    return partial(<Lines staff={this.Part} />);
  }

  async onPostUpdate(include: string[]) {
    await this.tryUpdateModel(world.stored as Staff, { include: include.length > 0 ? include : undefined });
    return json(Object.keys(this.modelState.errors));
  }

  onGet() {
    if (world.stored) this.Staff = world.stored;
  }

  beforeRender() {
    if (typeof world.later !== "function") world.later = () => undefined;
  }

  render() {
    return (
      <form method="post">
        <input asp-for={this.Staff.Discount} asp-when={this.Staff.Discount} />
        <input asp-for={this.Staff.Reason} asp-when={this.Staff.Reason} />
        <Rows rows={this.Staff.Lines} />
        <EditorFor asp-for={this.Place} />
      </form>
    );
  }
}
