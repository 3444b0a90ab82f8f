import { withCompiler } from "./open-app.ts";
import { databaseScaffold, hasDatabase } from "./scaffold/database/files.ts";
import { memoryScaffold } from "./scaffold/memory/files.ts";
import { findModel } from "./scaffold/model.ts";
import { linkInLayout } from "./scaffold/nav-link.ts";
import { register } from "./scaffold/register.ts";
import { shown, writeFiles } from "./write-files.ts";

export function scaffold(name: string, { from, force }: { from?: string; force?: boolean }): Promise<void> {
  return withCompiler((compiler) => {
    const model = findModel(compiler, name, from);
    const isStored = hasDatabase(compiler);
    const files = isStored ? databaseScaffold(compiler, model) : memoryScaffold(model);
    writeFiles(files, force);
    for (const path of files.keys()) console.log(`wrote ${shown(path)}`);
    console.log(register(compiler, model));
    const layout = isStored && linkInLayout(compiler, model);
    if (layout) console.log(`added a link to ${shown(layout)}`);
    for (const note of model.notes) console.log(note);
    const warning = isStored ? "" : " The repository keeps its data in memory until you give it a database.";
    console.log(`\nOpen /${model.plural}.${warning}`);
  });
}
