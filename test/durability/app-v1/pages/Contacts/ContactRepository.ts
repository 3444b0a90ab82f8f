import type { Selectable } from "kysely";
import { Temporal, type SelectItem, type int } from "pagebind";
import type { Database } from "../_data/database.ts";
import { byText, byValue, choicesFrom, pageOf, type Listing, type ListRequest } from "../_data/listing.ts";
import { deleteUnlessUsed, titleFrom, type Bookkeeping, type EveryMember } from "../_data/records.ts";
import { Contact } from "../_models.ts";

type Row = Bookkeeping<int> & ReturnType<typeof toRow>;

declare module "../_data/database.ts" {
  interface Tables {
    contacts: Row;
  }
}

/** What lists, headings and selects call each contact. */
export const titleOfContact = (table = "contacts") => titleFrom(table, "name");

export interface StoredContact {
  id: int;
  version: number;
  title: string;
  values: Contact;
}

function toRow(contact: Contact) {
  return {
    name: contact.Name,
    email: contact.Email,
    birthday: contact.Birthday?.toString() ?? null,
    group: contact.Group,
  };
}

function fromRow(row: Selectable<Row> & { record_title: string }): StoredContact {
  const values = Object.assign(new Contact(), {
    Name: row.name,
    Email: row.email,
    Birthday: row.birthday === null ? undefined : Temporal.PlainDate.from(row.birthday),
    Group: row.group,
  } satisfies EveryMember<Contact>);
  return { id: row.id, version: row.row_version, title: row.record_title, values };
}

export class ContactRepository {
  constructor(private db: Database) {}

  private select() {
    return this.db
      .selectFrom("contacts")
      .selectAll("contacts")
      .select(titleOfContact().as("record_title"));
  }

  list(request: ListRequest): Promise<Listing<StoredContact>> {
    return pageOf(this.db, this.select(), request, {
      key: "contacts.id",
      search: ["contacts.name", "contacts.email", "contacts.group"],
      sort: {
        Name: byText("contacts.name"),
        Email: byText("contacts.email"),
        Birthday: byValue("contacts.birthday"),
        Group: byText("contacts.group"),
      },
      read: fromRow,
    });
  }

  async find(id: int): Promise<StoredContact | undefined> {
    const row = await this.select().where("contacts.id", "=", id).executeTakeFirst();
    return row && fromRow(row);
  }

  /** For the select of a member that refers to one. */
  choices(chosen?: int, search?: string): Promise<SelectItem[]> {
    return choicesFrom(this.db, "contacts", titleOfContact(), chosen, search);
  }

  /** A second call with the same key adds nothing, and gives the same id. */
  async add(contact: Contact, key: string = crypto.randomUUID()): Promise<int> {
    const { id } = await this.db
      .insertInto("contacts")
      .values({ ...toRow(contact), form_key: key })
      .onConflict((conflict) => conflict.column("form_key").doUpdateSet({ form_key: key }))
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }

  /** False if the contact has changed or gone since that version was read. */
  async update(id: int, version: number, contact: Contact): Promise<boolean> {
    const { numUpdatedRows } = await this.db
      .updateTable("contacts")
      .set({ ...toRow(contact), row_version: version + 1 })
      .where("id", "=", id)
      .where("row_version", "=", version)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  delete(id: int): Promise<{ usedBy?: string }> {
    return deleteUnlessUsed(this.db, "contacts", id);
  }
}
