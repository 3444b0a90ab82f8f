import type { Migration } from "pagebind/database";

export const up: Migration = async ({ schema }) => {
  await schema.alterTable("employees").addColumn("form_key", "text").execute();
  await schema.createIndex("employees_form_key").on("employees").column("form_key").unique().execute();
};
