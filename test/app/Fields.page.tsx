import {
  BindProperty,
  Decimal,
  DisplayFormat,
  PageModel,
  Temporal,
  selectList,
  useField,
  type AspFor,
  type int,
} from "pagebind";
import { Colour, Row } from "./_models.ts";

interface Address {
  City?: string;
}

const Input = ({ "asp-for": field }: { "asp-for": AspFor }) => (
  <>
    <input asp-for={field} />
    <span asp-validation-for={field} />
  </>
);
const Spread = (props: { "asp-for": AspFor }) => <input {...props} />;
const Cell = ({ row }: { row: Row }) => <Input asp-for={row.Quantity} />;
const Line = (props: { row: Row }) => (
  <p>
    <Spread asp-for={props.row.Name} />
    <Cell row={props.row} />
  </p>
);
const AddressFields = (props: { "asp-for": AspFor<Address | undefined> }) => <Input asp-for={props["asp-for"]?.City} />;

function Custom({ "asp-for": field }: { "asp-for": AspFor }) {
  const { name, id, label, text, errors } = useField(field);
  return (
    <>
      <input name={name} value={text} />
      <code>{[id, label, ...errors].join("|")}</code>
    </>
  );
}

export default class FieldsModel extends PageModel {
  @BindProperty Rows: Row[] = [];
  @BindProperty Numbers: int[] = [];
  @BindProperty Home?: Address;
  @BindProperty Stock = new Map([["a b", new Row()]]);
  @BindProperty({ name: "n" }) Count: int = 1;
  @BindProperty Size: "small" | "large" | "huge" = "large";
  @BindProperty Colours: Colour[] = [Colour.Green];
  @BindProperty Owner?: int;
  @BindProperty({ supportsGet: true }) Limit = new Decimal("1.5");
  @DisplayFormat({ dataFormatString: "{0:N1}" }) Total = new Decimal("12345.67");
  Day = new Temporal.PlainDate(2024, 2, 9);
  mistake?: string;

  onGet(mistake?: string) {
    this.Rows = ["a", "b", "c"].map((Name) => Object.assign(new Row(), { Name }));
    this.Numbers = [1, 2, 3];
    this.Stock.get("a b")!.Name = "nuts";
    this.mistake = mistake;
    if (mistake === "twice") this.Rows.push(this.Rows[0]!);
  }

  onPost() {}
  onPostShift() {
    this.Rows.shift();
    this.Numbers.shift();
  }
  onPostCopy() {
    this.Rows = this.Rows.map((row) => ({ ...row }));
  }
  onPostObject() {
    this.modelState.addError("rows[1].quantity", "Taken.");
    this.modelState.addError("Elsewhere", "Unseen.");
  }

  render() {
    const owners = [
      { Id: 1, Name: "One", Team: "A" },
      { Id: 2, Name: "Two", Team: "B" },
    ];
    const path = `Rows[0].${this.mistake}`;
    return (
      <>
        <form method="post">
          <div asp-validation-summary="ModelOnly" />
          {(this.mistake === "copy" ? this.Rows.map((row) => ({ ...row })) : this.Rows).map((row) => (
            <Line row={row} />
          ))}
          {this.Numbers.map((_, i) => (
            <Input asp-for={this.Numbers[i]} />
          ))}
          {[...this.Stock.values()].map((row) => (
            <Input asp-for={row.Name} />
          ))}
          {this.mistake === "Nmae" && <input asp-for={path} />}
          <AddressFields asp-for={this.Home} />
          <Custom asp-for={this.Count} />
          <fieldset asp-for={this.Size} />
          <fieldset asp-for={this.Colours} />
          <select asp-for={this.Owner} asp-items={selectList(owners, "Id", "Name", "Team")} />
          <button>Save</button>
          <button asp-page-handler="Shift">Shift</button>
          <button asp-page-handler="Copy">Copy</button>
          <button asp-page-handler="Object">Object</button>
        </form>
        <form method="get">
          <input asp-for={this.Limit} />
          <button>Filter</button>
        </form>
        <form method="post" action="https://example.com/pay">
          <output asp-for={this.Total} /> <output asp-for={this.Day} asp-format="{0:d MMM yyyy}" />
        </form>
      </>
    );
  }
}
