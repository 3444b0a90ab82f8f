import { randomUUID } from "node:crypto";
import {
  CreditCard,
  Decimal,
  Display,
  EmailAddress,
  MaxLength,
  Range,
  RegularExpression,
  Required,
  StringLength,
  type FormFile,
  type Guid,
  type int,
} from "pagebind";
import type { Database } from "./database.ts";

export class Line {
  @StringLength(80) Description = "";
  @Range(1, 999) Quantity: int = 1;
  @Range(0, 100_000) Price = new Decimal(0);
}

export class Card {
  readonly Kind = "card";
  @Display({ name: "Card number" }) @Required @CreditCard Number = "";
}

export class Transfer {
  readonly Kind = "transfer";
  @Display({ name: "IBAN" })
  @Required
  @RegularExpression(/[A-Z]{2}\d\d[A-Z\d ]{8,40}/i, { errorMessage: "An IBAN begins with two letters and two digits." })
  Iban = "";
}

export class Invoice {
  @Required @StringLength(80) Customer = "";
  @EmailAddress @StringLength(120) Email = "";
  @Required({ errorMessage: "Add at least one line." }) @MaxLength(50) Lines: Line[] = [];
  Payment: Card | Transfer = new Card();
}

export interface SavedInvoice extends Omit<Invoice, "Payment"> {
  Payment: string;
  AttachmentName: string | null;
}

export const totalOf = (lines: readonly Line[]): Decimal =>
  lines.reduce((sum, line) => sum.plus(line.Price.times(line.Quantity)), new Decimal(0));

export class Invoices {
  constructor(private db: Database) {}

  async add({ Customer, Email, Lines, Payment }: Invoice, attachment: FormFile | undefined): Promise<Guid> {
    const id = randomUUID();
    // A whole card number is never stored.
    const payment =
      Payment.Kind === "card"
        ? `Card ending ${Payment.Number.replace(/\D/g, "").slice(-4)}`
        : `Transfer from ${Payment.Iban}`;
    const file = attachment && { attachment_name: attachment.name, attachment: Buffer.from(await attachment.bytes()) };
    await this.db
      .insertInto("invoices")
      .values({ id, customer: Customer, email: Email, lines: JSON.stringify(Lines), payment, ...file })
      .execute();
    return id;
  }

  async find(id: Guid): Promise<SavedInvoice | undefined> {
    const row = await this.db
      .selectFrom("invoices")
      .select([
        "customer as Customer",
        "email as Email",
        "lines as Lines",
        "payment as Payment",
        "attachment_name as AttachmentName",
      ])
      .where("id", "=", id)
      .executeTakeFirst();
    return (
      row && {
        ...row,
        Lines: (JSON.parse(row.Lines) as Line[]).map((line) => ({ ...line, Price: new Decimal(line.Price) })),
      }
    );
  }

  async attachmentOf(id: Guid): Promise<{ name: string; bytes: Uint8Array } | undefined> {
    const row = await this.db
      .selectFrom("invoices")
      .select(["attachment_name", "attachment"])
      .where("id", "=", id)
      .executeTakeFirst();
    return row?.attachment_name
      ? { name: row.attachment_name, bytes: new Uint8Array(row.attachment ?? []) }
      : undefined;
  }
}
