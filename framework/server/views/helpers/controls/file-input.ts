import { KEPT_SUFFIX } from "../../../../model/markup/reserved-names.ts";
import { FormFile } from "../../../../model/values/form-file.ts";
import type { Field } from "../../fields/field.ts";
import { attribute } from "../../html/attribute.ts";
import { escapeHtml } from "../../html/escape.ts";
import type { View } from "../../view.ts";
import type { Element } from "../element.ts";
import { notice, type Control } from "./control.ts";

const alert = (text: string): string => `<span class="field-validation-error" role="alert">${escapeHtml(text)}</span>`;

/** A file that was sent is named beside the input, with a box to keep it or drop it. */
async function keptFile(
  file: FormFile,
  element: Element,
  { member, plan, errors }: Field,
  { request }: View,
): Promise<string> {
  const { culture } = request;
  const broken = member.rules.find((rule) => rule.acceptsFile?.(file) === false);
  // A row button validates nothing, but a file must not vanish without a word.
  if (broken) return errors ? "" : alert(broken.message(member.label(culture), culture));
  const ticket = await request.keep(file);
  if (!ticket) return alert(culture.say("uploadNotKept", file.name));
  const box = `<input type="checkbox" name="${plan.htmlName}${KEPT_SUFFIX}" value="${ticket}"${attribute("form", element.formId)} checked>`;
  return `<label class="kept-upload">${box} ${escapeHtml(culture.say("keepUpload", file.name))}</label>`;
}

function lostFiles({ member, posted, errors }: Field, { request }: View): string {
  if (!request.isUnsaved || member.notes.keepUpload || errors) return "";
  const names = posted?.entries!.flatMap(({ file }) => file?.name ?? []) ?? [];
  return names.length > 0 ? notice(request.culture.say("chooseAgain", names.join(", "))) : "";
}

/** What follows a file input: the files that are kept, or word of those that are not. */
export function afterFile(element: Element, field: Field, view: View): string {
  const held = !field.member.notes.keepUpload ? [] : field.shape.kind === "list" ? field.items : [field.value];
  const kept = held
    .filter((file) => file instanceof FormFile)
    .map((file) => view.awaited(keptFile(file, element, field, view)));
  return kept.join("") + lostFiles(field, view);
}

export function fileInput(element: Element, field: Field, control: Control, view: View): string {
  if (view.scope.form) view.scope.form.hasFile = true;
  const multiple = element.defaults({ multiple: field.shape.kind === "list" });
  return `${control.open(field, view)}${multiple}>${afterFile(element, field, view)}`;
}
