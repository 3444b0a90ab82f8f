// asp-validation-for and asp-validation-summary.
import type { FieldTree } from "../fields/field-tree.ts";
import type { Field } from "../fields/field.ts";
import { attribute } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import { flat } from "../html/flat.ts";
import type { View } from "../view.ts";
import { SUMMARY_MODES } from "./asp-attributes.ts";
import type { Element, Helper, Helpers } from "./element.ts";

const CLASS = ["class"];

function messageStencil(element: Element) {
  const common = `${element.attributes("", CLASS)} data-valmsg-for="`;
  return { common, validStart: flat(`<${element.tag}${element.classWith("field-validation-valid")}${common}`) };
}

function messageHtml(element: Element, field: Field, view: View, own?: string, text?: string, id?: string): string {
  const { common, validStart } = element.stencil(field, view, messageStencil);
  const end = `${field.plan.htmlName}" data-valmsg-replace="${!own}">${own || escapeHtml(text ?? "")}</${element.tag}>`;
  if (text === undefined) return validStart + end;
  return `<${element.tag}${element.classWith("field-validation-error")}${element.defaults({ id, role: "alert" })}${common}${end}`;
}

/** A list or an object shows the error of a field inside it, if that field has no element for its message. */
const message: Helper = (element, view, reference, content) => {
  const field = element.fieldIn(view, reference!);
  const { errors, faultyInside } = field;
  const own = content?.();
  if (!errors && !faultyInside) return messageHtml(element, field, view, own);
  const id = field.messageId === undefined ? `${field.id}-message` : undefined;
  field.messageId ??= (element.written.id as string | undefined) ?? id;
  if (errors) return messageHtml(element, field, view, own, errors[0], id);
  const untold = () => faultyInside!.find((inner) => inner.messenger === field && !inner.isTold);
  return view.later(() => messageHtml(element, field, view, own, untold()?.errors![0], id));
};

/** In a whole document each message links to its field. A fragment cannot know what its ids will mean. */
function item(text: string, field: Field | undefined, view: View): string {
  const id = view.isDocument ? field?.controlId : undefined;
  return id === undefined
    ? `<li>${escapeHtml(text)}</li>`
    : `<li><a${attribute("href", `#${id}`)}>${escapeHtml(text)}</a></li>`;
}

function summaryHtml(
  element: Element,
  view: View,
  all: FieldTree["errors"],
  showsAll: boolean,
  heading: string,
): string {
  // An error that no field on the page shows would otherwise be seen nowhere. A control that is marked will do, as in
  // ASP.NET, as long as the page has some message.
  const isTold = ({ field }: FieldTree["errors"][number]) => field?.isTold || field?.messenger !== undefined;
  const hasMessage = all.some((error) => isTold(error) || error.field?.controlId === undefined);
  const errors = all.filter(
    ({ field }) => showsAll || !hasMessage || !(field?.isTold || (field?.messageId ?? field?.controlId)),
  );
  if (errors.length === 0 && !showsAll) return "";
  const order = new Map<Field | undefined, number>(view.faulty.map((field, position) => [field, position]));
  errors.sort((a, b) => (order.get(a.field) ?? -1) - (order.get(b.field) ?? -1));

  let attributes = element.classWith(errors.length > 0 ? "validation-summary-errors" : "validation-summary-valid");
  attributes += element.attributes(view.request.base, CLASS) + (showsAll ? ' data-valmsg-summary="true"' : "");
  if (errors.length > 0) attributes += element.defaults({ role: "alert", tabindex: -1 });
  if (errors.length > 0 && view.faulty.length === 0 && view.isDocument) attributes += view.takeFocus();
  return element.wrap(
    attributes,
    `${heading}<ul>${view.joined(errors, ({ message: text, field }) => item(text, field, view))}</ul>`,
  );
}

const summary: Helper = (element, view, _, content) => {
  const mode = element.asp["asp-validation-summary"] as string;
  if (!SUMMARY_MODES.includes(mode))
    throw new Error(`${element.at}: asp-validation-summary takes ${SUMMARY_MODES.join(", ")}.`);
  const heading = content?.() ?? "";
  // The errors are those of the form that was posted.
  const { isOther = false } = view.scope.form ?? {};
  if (mode === "None") return element.wrap(element.attributes(view.request.base), heading);
  view.hasSummary = true;
  return view.later(() => summaryHtml(element, view, isOther ? [] : view.fields.errors, mode === "All", heading));
};

export const MESSAGE_HELPERS: Helpers = { "[asp-validation-for]": message, "[asp-validation-summary]": summary };
