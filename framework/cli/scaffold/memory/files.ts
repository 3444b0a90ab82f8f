// The scaffold of an app with no database.
import type { Model } from "../model.ts";
import { FIELD_COMPONENT, formFile } from "./form.ts";
import { pageFiles } from "./pages.ts";
import { repositoryFile } from "./repository.ts";

export function memoryScaffold(model: Model): Map<string, string> {
  const { name, type, id, editable, folder, notes } = model;
  for (const member of type.members) {
    if (member !== id && !editable.includes(member) && !member.computed && !member.decorators.includes("BindNever"))
      notes.push(`${member.name} has no field, and no post can set it. Add one to ${name}Form.tsx if you need it.`);
  }
  const files = {
    ...pageFiles(model),
    [`${name}Form.tsx`]: formFile(model),
    [`${name}Repository.ts`]: repositoryFile(model),
    "Field.tsx": FIELD_COMPONENT,
  };
  return new Map(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));
}
