import type { ColumnDefinitionBuilder } from "kysely";
import type { Migration } from "pagebind/database";
import type { Tables } from "../tables.ts";

const notNull = (column: ColumnDefinitionBuilder) => column.notNull();

export const up: Migration = async (untyped, { bytes }) => {
  const db = untyped.withTables<Pick<Tables, keyof Tables>>();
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
    .addColumn("proof", bytes, notNull)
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
};
