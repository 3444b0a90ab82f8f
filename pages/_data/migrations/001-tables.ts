import type { ColumnDefinitionBuilder } from "kysely";
import type { Migration } from "pagebind/database";

const notNull = (column: ColumnDefinitionBuilder) => column.notNull();

export const up: Migration = async ({ schema }, { engine, bytes }) => {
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
};
