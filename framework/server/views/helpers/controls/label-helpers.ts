// Labels and outputs.
import type { Field } from "../../fields/field.ts";
import { escapeHtml } from "../../html/escape.ts";
import { flat } from "../../html/flat.ts";
import type { View } from "../../view.ts";
import type { Element, Helper, Helpers } from "../element.ts";
import { displayedText } from "./displayed-text.ts";
import { withChoices } from "./items.ts";

function labelStencil(element: Element, { member }: Field, { request }: View) {
  const ownsFor = element.written.for !== undefined;
  const close = ownsFor ? ">" : '">';
  const start = flat(`<label${element.attributes("")}${ownsFor ? "" : ' for="'}`);
  return { ownsFor, start, close, rest: flat(`${close}${escapeHtml(member.label(request.culture))}</label>`) };
}

function labelHtml(element: Element, field: Field, view: View, text?: string): string {
  const { ownsFor, start, close, rest } = element.stencil(field, view, labelStencil);
  return (ownsFor ? start : start + field.id) + (text ? `${close}${text}</label>` : rest);
}

const label: Helper = (element, view, reference, content) => {
  const field = element.fieldIn(view, reference!);
  const text = content?.() || (field.elementLabel && escapeHtml(field.elementLabel));
  return labelHtml(element, field, view, text);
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
