import {
  BindProperty,
  EditorFor,
  KeepUpload,
  MaxFileSize,
  PageModel,
  page,
  redirectToPage,
  type FormFile,
} from "pagebind";
import "pagebind/client";
import { Title } from "../_components/Title.tsx";
import { Invoice, Line, totalOf, type Card, type Invoices, type Transfer } from "../_data/invoices.ts";
import Total from "./Total.island.tsx";

const PAYMENTS = [
  { value: "card", text: "Card" },
  { value: "transfer", text: "Bank transfer" },
];

function LineFields({ line, number }: { line: Line; number: number }) {
  return (
    <fieldset class="line">
      <legend>Line {number}</legend>
      <EditorFor asp-for={line.Description} />
      <EditorFor asp-for={line.Quantity} />
      <div class="field">
        <label asp-for={line.Price} />
        <input asp-for={line.Price} type="number" />
        <span asp-validation-for={line.Price} />
      </div>
      <div class="actions">
        <button class="quiet" asp-move-up={line} aria-label={`Move line ${number} up`}>
          ↑
        </button>
        <button class="quiet" asp-move-down={line} aria-label={`Move line ${number} down`}>
          ↓
        </button>
        <button class="quiet" asp-remove={line} aria-label={`Remove line ${number}`}>
          Remove
        </button>
      </div>
    </fieldset>
  );
}

export default class InvoiceModel extends PageModel {
  @BindProperty Invoice = new Invoice();
  @BindProperty @KeepUpload @MaxFileSize(5_000_000) Attachment?: FormFile;

  constructor(private invoices: Invoices) {
    super();
  }

  onGet() {
    this.Invoice.Lines.push(new Line());
  }

  async onPost() {
    if (!this.modelState.isValid) return page();
    const id = await this.invoices.add(this.Invoice, this.Attachment);
    this.tempData.set("Message", "The invoice was saved.");
    return redirectToPage("./Saved", { id });
  }

  render() {
    const { Lines, Payment } = this.Invoice;
    return (
      <>
        <Title text="Invoice">Try it with scripts off: nothing that you type or choose is lost either way.</Title>
        <form method="post" class="card" data-enhance>
          <div asp-validation-summary="All" />
          <div class="columns">
            <EditorFor asp-for={this.Invoice.Customer} />
            <EditorFor asp-for={this.Invoice.Email} />
          </div>
          {Lines.map((line, i) => (
            <LineFields line={line} number={i + 1} />
          ))}
          <span asp-validation-for={this.Invoice.Lines} />
          <div class="actions">
            <button class="quiet" asp-add={this.Invoice.Lines}>
              Add line
            </button>
            <Total start={totalOf(Lines)} />
          </div>
          <fieldset asp-for={Payment.Kind} asp-items={PAYMENTS}>
            <legend>Payment</legend>
            <span asp-validation-for={Payment.Kind} />
            <div class="for-card">
              <EditorFor asp-for={(Payment as Card).Number} />
            </div>
            <div class="for-transfer">
              <EditorFor asp-for={(Payment as Transfer).Iban} />
            </div>
          </fieldset>
          <EditorFor asp-for={this.Attachment} />
          <button type="submit">Save</button>
        </form>
      </>
    );
  }
}
