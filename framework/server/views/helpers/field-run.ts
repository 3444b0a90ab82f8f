import type { Field } from "../fields/field.ts";
import { referenceTo, type Reference } from "../fields/reference.ts";
import { flat } from "../html/flat.ts";
import { viewIfAny, type View } from "../view.ts";
import { inputMarkup, ordinaryInput, type InputMarkup } from "./controls/input-helpers.ts";
import type { Element } from "./element.ts";
import type { HelpedElement } from "./helped-element.ts";

type Part = HelpedElement | string;

const isInput = (part: Part): part is HelpedElement =>
  typeof part !== "string" && part.tag === "input" && part.fieldAttribute === "asp-for";

/** Whether it is the same at every request for a field that has no error. */
const isFixed = (part: Part): boolean =>
  typeof part === "string" ||
  (part.formId === undefined && (part.tag === "label" || part.fieldAttribute === "asp-validation-for"));

function htmlOf(parts: readonly Part[], reference: Reference): string {
  let html = "";
  for (const part of parts) html += typeof part === "string" ? part : part.write(reference, undefined);
  return html;
}

/**
 * Empty, constant elements that name one field in turn, and the HTML between them. Most often they are a label, an input
 * and a message, which are then written once, but for the input's text.
 */
export class FieldRun {
  readonly #input: HelpedElement | undefined;

  constructor(readonly parts: readonly Part[]) {
    const input = parts.find(isInput);
    const isAlone = input?.formId === undefined && parts.every((part) => part === input || isFixed(part));
    this.#input = isAlone ? input : undefined;
  }

  write(reference: Reference): string {
    const view = viewIfAny();
    const input = this.#input;
    if (!view || !input) return htmlOf(this.parts, reference);
    const field = input.fieldIn(view, reference);
    const ordinary = field.elementLabel ? undefined : ordinaryInput(input, field, view, this.#markup);
    return ordinary ?? htmlOf(this.parts, reference);
  }

  readonly #markup = (input: Element, field: Field, view: View): InputMarkup | null => {
    const own = inputMarkup(input, field, view);
    if (!own) return null;
    const reference = referenceTo(field, input.at);
    const at = this.parts.indexOf(this.#input!);
    const start = flat(htmlOf(this.parts.slice(0, at), reference) + own.start);
    return { ...own, start, end: flat(own.end + htmlOf(this.parts.slice(at + 1), reference)) };
  };
}
