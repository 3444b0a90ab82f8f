import { fieldset, option, select } from "./choice-helpers.ts";
import type { Element, Helper } from "./element.ts";
import { anchor, button, form, rowButton } from "./form-helpers.ts";
import { input, label, output, textarea } from "./input-helpers.ts";
import { message, summary } from "./message-helpers.ts";

const plain: Helper = (element, view, _, content) => element.wrap(element.attributes(view.request.base), content?.());

const html: Helper = (element, view, reference, content) => {
  view.isDocument = true;
  return `<!DOCTYPE html>${plain(element, view, reference, content)}`;
};

const WITH_FIELD = new Map(Object.entries({ input, textarea, select, label, fieldset, output }));

/** Elements that take part in a form, or in the document, with no asp-* attribute too. */
const WITHOUT_FIELD = new Map(
  Object.entries({ a: anchor, button, input: button, form, select, option, textarea, html }),
);

export function helperFor({ tag, asp, fieldAttribute }: Element): Helper {
  if (fieldAttribute === "asp-for") return WITH_FIELD.get(tag)!;
  if (fieldAttribute) return fieldAttribute === "asp-validation-for" ? message : rowButton;
  return "asp-validation-summary" in asp ? summary : (WITHOUT_FIELD.get(tag) ?? plain);
}
