import { PageModel, Route, file, notFound, page, type Guid } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";
import { totalOf, type Invoices, type SavedInvoice } from "../_data/invoices.ts";

@Route("/Invoice/{id:guid}")
export default class SavedModel extends PageModel {
  Invoice?: SavedInvoice;

  constructor(private invoices: Invoices) {
    super();
  }

  async onGet(id: Guid) {
    this.Invoice = await this.invoices.find(id);
    return this.Invoice ? page() : notFound();
  }

  async onGetAttachment(id: Guid) {
    const attachment = await this.invoices.attachmentOf(id);
    return attachment ? file(attachment.bytes, { name: attachment.name }) : notFound();
  }

  render() {
    const { Customer, Email, Lines, Payment, AttachmentName } = this.Invoice!;
    const Attachment = AttachmentName && <a asp-page-handler="Attachment">{AttachmentName}</a>;
    return (
      <>
        <Title text={`Invoice for ${Customer}`} />
        <Facts
          of={Lines.map(
            (line) =>
              [
                line.Description,
                <>
                  {line.Quantity} × {line.Price}
                </>,
              ] as const,
          )}
        />
        <Facts of={{ Total: totalOf(Lines), Email, Payment, Attachment }} />
        <p>
          <a asp-page="./Index">Write another</a>
        </p>
      </>
    );
  }
}
