import type { Migration } from "../database.ts";

export const up: Migration = async (db, types) => {
  await db.schema
    .createTable("contacts")
    .addColumn("id", "integer", types.serialKey)
    .addColumn("name", "text", (column) => column.notNull())
    .addColumn("email", "text", (column) => column.notNull())
    .addColumn("birthday", "date")
    .addColumn("group", "text", (column) => column.notNull())
    .addColumn("row_version", "integer", (column) => column.notNull().defaultTo(1))
    .addColumn("form_key", "text", (column) => column.unique())
    .execute();
};
