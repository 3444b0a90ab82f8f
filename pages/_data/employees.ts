import type { Selectable } from "kysely";
import {
  BindNever,
  Display,
  Range,
  Required,
  StringLength,
  Temporal,
  type FormFile,
  type Guid,
  type int,
} from "pagebind";
import type { Database } from "./database.ts";
import { formKey } from "./form-key.ts";
import { contains } from "./search.ts";
import type { Tables } from "./tables.ts";

export enum Role {
  Admin,
  Designer,
  Manager,
}

export class Address {
  @Display({ name: "House number" }) @Required @StringLength(10) HouseNumber = "";
  @Required @StringLength(80) Street = "";
  @Required @StringLength(80) City = "";
  @Display({ name: "Postal code" }) @Required @StringLength(12) PostalCode = "";
  @Required @StringLength(60) Country = "";
}

export class Employee {
  @BindNever Id: int = 0;
  @Required @StringLength(80) Name = "";
  @Display({ name: "Date of birth" }) @Required @Range("1900-01-01", "2100-01-01") DOB?: Temporal.PlainDate;
  Role = Role.Designer;
  HomeAddress = new Address();
  @BindNever PhotoName: string | null = null;
}

const COLUMNS = [
  "id",
  "name",
  "born",
  "role",
  "house_number",
  "street",
  "city",
  "postal_code",
  "country",
  "photo_name",
] as const;

function fromRow(row: Omit<Selectable<Tables["employees"]>, "photo" | "form_key">): Employee {
  const HomeAddress = {
    HouseNumber: row.house_number,
    Street: row.street,
    City: row.city,
    PostalCode: row.postal_code,
    Country: row.country,
  };
  return {
    Id: row.id,
    Name: row.name,
    DOB: Temporal.PlainDate.from(row.born),
    Role: row.role,
    HomeAddress,
    PhotoName: row.photo_name,
  };
}

/** With no new photo, the stored one stays. */
async function toRow({ Name, DOB, Role: role, HomeAddress: home }: Employee, photo: FormFile | undefined) {
  const address = {
    house_number: home.HouseNumber,
    street: home.Street,
    city: home.City,
    postal_code: home.PostalCode,
    country: home.Country,
  };
  return {
    name: Name,
    born: String(DOB),
    role,
    ...address,
    ...(photo && { photo_name: photo.name, photo: Buffer.from(await photo.bytes()) }),
  };
}

export class Employees {
  constructor(private db: Database) {}

  async search(text: string, skip: number, take: number): Promise<{ employees: Employee[]; total: number }> {
    const matching = this.db.selectFrom("employees").where(contains("name", text));
    const { total } = await matching.select(({ fn }) => fn.countAll().as("total")).executeTakeFirstOrThrow();
    const rows = await matching.select(COLUMNS).orderBy("id").limit(take).offset(skip).execute();
    return { employees: rows.map(fromRow), total: Number(total) };
  }

  async find(id: int): Promise<Employee | undefined> {
    const row = await this.db.selectFrom("employees").select(COLUMNS).where("id", "=", id).executeTakeFirst();
    return row && fromRow(row);
  }

  async photoOf(id: int): Promise<Uint8Array | undefined> {
    const row = await this.db.selectFrom("employees").select("photo").where("id", "=", id).executeTakeFirst();
    return row?.photo ? new Uint8Array(row.photo) : undefined;
  }

  /** The same form, sent twice, adds one employee. */
  async add(formId: Guid, employee: Employee, photo?: FormFile): Promise<int> {
    const key = formKey(formId, employee, photo?.name);
    const { id } = await this.db
      .insertInto("employees")
      .values({ ...(await toRow(employee, photo)), form_key: key })
      .onConflict((conflict) => conflict.column("form_key").doUpdateSet({ form_key: key }))
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }

  async update(id: int, employee: Employee, photo?: FormFile): Promise<void> {
    await this.db
      .updateTable("employees")
      .set(await toRow(employee, photo))
      .where("id", "=", id)
      .execute();
  }

  async delete(id: int): Promise<void> {
    await this.db.deleteFrom("employees").where("id", "=", id).execute();
  }
}
