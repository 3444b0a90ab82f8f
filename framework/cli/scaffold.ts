import { withCompiler } from "./open-app.ts";
import { formFile, FIELD_COMPONENT } from "./scaffold/form.ts";
import { findModel } from "./scaffold/model.ts";
import { pageFiles } from "./scaffold/pages.ts";
import { register } from "./scaffold/register.ts";
import { repositoryFile } from "./scaffold/repository.ts";
import { shown, writeFiles } from "./write-files.ts";

export function scaffold(name: string, { from, force }: { from?: string; force?: boolean }): Promise<void> {
  return withCompiler((compiler) => {
    const model = findModel(compiler, name, from);
    const files = {
      ...pageFiles(model),
      [`${name}Form.tsx`]: formFile(model),
      [`${name}Repository.ts`]: repositoryFile(model),
      "Field.tsx": FIELD_COMPONENT,
    };
    const paths = new Map(Object.entries(files).map(([file, text]) => [`${model.folder}/${file}`, text]));
    writeFiles(paths, force);
    for (const path of paths.keys()) console.log(`wrote ${shown(path)}`);
    console.log(register(compiler, model));
    for (const note of model.notes) console.log(note);
    console.log(`\nOpen /${model.plural}. The repository keeps its data in memory until you give it a database.`);
  });
}
