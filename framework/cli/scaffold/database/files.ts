// The scaffold of an app that `pagebind new` gave a database.
import { existsSync } from "node:fs";
import type { Compiler } from "../../../compiler/compiler.ts";
import type { Model } from "../model.ts";
import { createPage, editPage, formFile, pickedColumns } from "./form-pages.ts";
import { migrationFile } from "./migration.ts";
import { deletePage, detailsPage, factsFile, indexPage, needsFacts } from "./read-pages.ts";
import { scaffoldedModels } from "./references.ts";
import { repositoryFile } from "./repository.ts";
import { tableOf } from "./table.ts";
import { testFiles } from "./tests.ts";

/** An app's own database.ts is not enough: what is written here imports the starter's other files too. */
export function hasDatabase({ folder }: Compiler): boolean {
  const has = (name: string) => existsSync(`${folder}/${name}`);
  return (
    has("_data/database.ts") && (has("_components/List.tsx") || ["_data/listing.ts", "_data/records.ts"].every(has))
  );
}

const under = (folder: string, files: Record<string, string>): [string, string][] =>
  Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]);

export function databaseScaffold({ folder, project }: Compiler, model: Model): Map<string, string> {
  const table = tableOf(model, scaffoldedModels(folder));
  const { name } = table;
  const own = {
    [`${name}Repository.ts`]: repositoryFile(table),
    ...(pickedColumns(table).length > 0 && { [`${name}Form.tsx`]: formFile(table) }),
    ...(needsFacts(table) && { [`${name}Facts.tsx`]: factsFile(table) }),
    "Index.page.tsx": indexPage(table),
    "Details.page.tsx": detailsPage(table),
    "Create.page.tsx": createPage(table),
    "Edit.page.tsx": editPage(table),
    "Delete.page.tsx": deletePage(table),
  };
  return new Map([
    ...Object.entries(migrationFile(table, `${folder}/_data/migrations`)),
    ...under(table.folder, own),
    ...under(project.root, testFiles(table, project.checker)),
  ]);
}
