import type { Field } from "../fields/field.ts";
import { referenceTo, type Reference } from "../fields/reference.ts";
import { flat } from "../html/flat.ts";
import { viewIfAny } from "../view.ts";
import type { Element } from "./element.ts";
import type { HelpedElement } from "./helped-element.ts";

/** An element, or the HTML between two. */
type Piece = HelpedElement | string;

/** Whether it is the same at every request, for a field that has no error. */
const isFixed = (piece: Piece): boolean =>
  typeof piece === "string" ||
  (piece.formId === undefined && (piece.tag === "label" || piece.fieldAttribute === "asp-validation-for"));

function htmlOf(pieces: readonly Piece[], reference: Reference): string {
  let html = "";
  for (const piece of pieces) html += typeof piece === "string" ? piece : piece.write(reference, undefined);
  return html;
}

/**
 * Empty, constant elements that name one field in turn, most often a label, a control and a message. The HTML that the
 * helpers write before and after the control is cached, while the field has no error.
 */
export class FieldRun {
  /** The position of the control. It is -1 unless everything else is fixed. */
  readonly #at: number;

  constructor(readonly pieces: readonly Piece[]) {
    const at = pieces.findIndex((piece) => !isFixed(piece));
    const isAlone = pieces.every((piece, i) =>
      i === at ? (piece as HelpedElement).formId === undefined : isFixed(piece),
    );
    this.#at = isAlone && pieces.length > 1 ? at : -1;
  }

  write(reference: Reference): string {
    const view = viewIfAny();
    const control = this.pieces[this.#at] as HelpedElement | undefined;
    if (!view || !control) return htmlOf(this.pieces, reference);
    const field = control.fieldIn(view, reference);
    const around =
      !field.errors && !field.faultyInside && !field.elementLabel && control.markup(field, view, this.#around);
    return around
      ? around[0] + control.helper(control, view, reference, undefined) + around[1]
      : htmlOf(this.pieces, reference);
  }

  readonly #around = ({ at }: Element, field: Field): [before: string, after: string] => {
    const write = (from: number, to?: number) => flat(htmlOf(this.pieces.slice(from, to), referenceTo(field, at)));
    return [write(0, this.#at), write(this.#at + 1)];
  };
}
