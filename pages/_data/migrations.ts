// A migration that has been released never changes. Add the next one under a name that sorts after it.
import type { ColumnDefinitionBuilder, Kysely, Migration } from "kysely";
import type { Tables } from "./tables.ts";

type Engine = "postgres" | "sqlite";

const notNull = (column: ColumnDefinitionBuilder) => column.notNull();

async function createTables({ schema }: Kysely<Tables>, engine: Engine): Promise<void> {
  const bytes = engine === "postgres" ? "bytea" : "blob";
  const numbered = (table: string) =>
    schema
      .createTable(table)
      .addColumn("id", "integer", (id) =>
        (engine === "postgres" ? id.generatedAlwaysAsIdentity() : id.autoIncrement()).primaryKey(),
      );
  const withTexts = (table: ReturnType<typeof numbered>, ...names: string[]) =>
    names.reduce((built, name) => built.addColumn(name, "text", notNull), table);
  const named = (table: string, key: string) =>
    schema.createTable(table).addColumn(key, "text", (column) => column.primaryKey());

  await withTexts(named("accounts", "name"), "password_hash").execute();
  await withTexts(numbered("categories"), "name").execute();
  await withTexts(numbered("price_lists"), "items").execute();
  await withTexts(numbered("products"), "name", "price")
    .addColumn("category_id", "integer", (column) => column.notNull().references("categories.id"))
    .addColumn("size", "integer", notNull)
    .execute();
  await withTexts(numbered("employees"), "name", "born", "house_number", "street", "city", "postal_code", "country")
    .addColumn("role", "integer", notNull)
    .addColumn("photo_name", "text")
    .addColumn("photo", bytes)
    .execute();
  await withTexts(named("invoices", "id"), "customer", "email", "lines", "payment")
    .addColumn("attachment_name", "text")
    .addColumn("attachment", bytes)
    .execute();
}

async function fill(db: Kysely<Tables>): Promise<void> {
  const products = [
    ["Rain jacket", 1, "89.00", 3],
    ["Wool socks", 1, "12.50", 1],
    ["Tent", 2, "249.95", 4],
    ["Camp stove", 2, "54.00", 2],
    ["Trail map", 3, "9.99", 1],
  ] as const;
  const employees = [
    ["Sample Admin", "1984-02-29", 0, "1", "Example Street", "York", "YO1 0AA", "United Kingdom"],
    ["Sample Designer", "1991-07-14", 1, "22", "Example Road", "Malmö", "211 00", "Sweden"],
    ["Sample Manager", "1978-11-03", 2, "333", "Example Avenue", "Pune", "411001", "India"],
  ] as const;
  await db
    .insertInto("categories")
    .values(["Clothing", "Camping", "Maps"].map((name) => ({ name })))
    .execute();
  await db
    .insertInto("products")
    .values(products.map(([name, category_id, price, size]) => ({ name, category_id, price, size })))
    .execute();
  await db
    .insertInto("employees")
    .values(
      employees.map(([name, born, role, house_number, street, city, postal_code, country]) => ({
        name,
        born,
        role,
        house_number,
        street,
        city,
        postal_code,
        country,
      })),
    )
    .execute();
}

async function addFormKeys({ schema }: Kysely<Tables>): Promise<void> {
  await schema.alterTable("employees").addColumn("form_key", "text").execute();
  await schema.createIndex("employees_form_key").on("employees").column("form_key").unique().execute();
}

async function addPermits(db: Kysely<Tables>, engine: Engine): Promise<void> {
  await db.schema
    .createTable("streets")
    .addColumn("id", "integer", (id) => id.primaryKey())
    .addColumn("district", "text", notNull)
    .addColumn("name", "text", notNull)
    .execute();
  await db.schema
    .createTable("permits")
    .addColumn("id", "text", (id) => id.primaryKey())
    .addColumn("name", "text", notNull)
    .addColumn("email", "text", notNull)
    .addColumn("street_id", "integer", (column) => column.notNull().references("streets.id"))
    .addColumn("business", "text")
    .addColumn("vat_number", "text")
    .addColumn("vehicles", "text", notNull)
    .addColumn("proof_name", "text", notNull)
    .addColumn("proof", engine === "postgres" ? "bytea" : "blob", notNull)
    .execute();
  const streets = Object.entries({
    Harbour: ["Anchor Lane", "Ferry Road", "Quay Street"],
    "Old Town": ["Castle Hill", "Market Square", "Mill Lane"],
    Parkside: ["Beech Avenue", "Linden Walk"],
  }).flatMap(([district, names]) => names.map((name) => ({ district, name })));
  await db
    .insertInto("streets")
    .values(streets.map((street, i) => ({ ...street, id: i + 1 })))
    .execute();
}

export function migrations(engine: Engine): Record<string, Migration> {
  return {
    "001-tables": { up: (db) => createTables(db, engine) },
    "002-first-rows": { up: fill },
    "003-form-keys": { up: addFormKeys },
    "004-permits": { up: (db) => addPermits(db, engine) },
  };
}
