// Labels and outputs.
import { escapeHtml } from "../../html/escape.ts";
import type { Helper, Helpers } from "../element.ts";
import { displayedText } from "./displayed-text.ts";
import { withChoices } from "./items.ts";

const label: Helper = (element, view, reference, content) => {
  const field = element.fieldIn(view, reference!);
  const text = content?.() || escapeHtml(field.label(view.request.culture));
  return `<label${element.attributes("")}${element.written.for === undefined ? ` for="${field.id}"` : ""}>${text}</label>`;
};

const output: Helper = (element, view, reference) => {
  const field = element.fieldIn(view, reference!);
  const { base, culture } = view.request;
  const attributes = element.attributes(base) + element.defaults({ id: field.id });
  const format = element.asp["asp-format"] as string | undefined;
  return withChoices(field, view, (items) =>
    element.wrap(attributes, escapeHtml(displayedText(field, culture, items, format))),
  );
};

export const LABEL_HELPERS: Helpers = { "label[asp-for]": label, "output[asp-for]": output };
