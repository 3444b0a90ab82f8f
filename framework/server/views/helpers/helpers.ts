import { COMMAND_BUTTONS } from "./command-buttons.ts";
import { CHOICE_HELPERS } from "./controls/choice-helpers.ts";
import { INPUT_HELPERS } from "./controls/input-helpers.ts";
import { LABEL_HELPERS } from "./controls/label-helpers.ts";
import { SELECT_HELPERS } from "./controls/select-helpers.ts";
import type { Element, Helper, Helpers } from "./element.ts";
import { FORM_HELPERS } from "./form-helpers.ts";
import { MESSAGE_HELPERS } from "./message-helpers.ts";
import { VERSION_HELPERS } from "./version-helpers.ts";

const plain: Helper = (element, view, _, content) => element.wrap(element.attributes(view.request.base), content?.());

const html: Helper = (element, view, reference, content) => {
  view.isDocument = true;
  return `<!DOCTYPE html>${plain(element, view, reference, content)}`;
};

const HELPERS: Helpers = {
  ...INPUT_HELPERS,
  ...LABEL_HELPERS,
  ...SELECT_HELPERS,
  ...CHOICE_HELPERS,
  ...FORM_HELPERS,
  ...COMMAND_BUTTONS,
  ...MESSAGE_HELPERS,
  ...VERSION_HELPERS,
  html,
};

/** By attribute and then by tag. Either is empty where the selector names none. */
const TABLE = new Map<string, Map<string, Helper>>();
for (const [selector, helper] of Object.entries(HELPERS)) {
  const [tag = "", attribute = ""] = selector.split(/[[\]]/);
  TABLE.set(attribute, (TABLE.get(attribute) ?? new Map<string, Helper>()).set(tag, helper));
}

function helperOf(tag: string, attribute: string): Helper | undefined {
  const byTag = TABLE.get(attribute);
  return byTag?.get(tag) ?? byTag?.get("");
}

/** The attribute that names a field decides first, then any other asp-* attribute, and then the tag. */
export function helperFor({ tag, asp, fieldAttribute }: Element): Helper {
  let helper = fieldAttribute === undefined ? undefined : helperOf(tag, fieldAttribute);
  for (const attribute in asp) helper ??= helperOf(tag, attribute);
  return helper ?? helperOf(tag, "") ?? plain;
}
