import type { Culture } from "../../../model/culture/culture.ts";
import type { Field } from "../fields/field.ts";
import type { Reference } from "../fields/reference.ts";
import { escapeHtml } from "../html/escape.ts";
import { flat } from "../html/flat.ts";
import { viewIfAny, type View } from "../view.ts";
import { ordinaryText, stencilOf, type InputStencil } from "./controls/input-helpers.ts";
import type { HelpedElement } from "./helped-element.ts";

/** An element, or the HTML between two. */
type Piece = HelpedElement | string;

/** What the helpers wrote for a field, before and after its input's text. */
interface Frame {
  readonly run: FieldRun;
  readonly culture: Culture;
  readonly isPost: boolean | undefined;
  readonly stencil: InputStencil;
  readonly before: string;
  readonly after: string;
}

const VALUE = ' value="';

/** A few runs may name one field, each in several cultures. */
const MOST_FRAMES = 8;

const isInput = (piece: Piece): piece is HelpedElement =>
  typeof piece !== "string" && piece.tag === "input" && piece.fieldAttribute === "asp-for";

const isLabelOrMessage = ({ tag, fieldAttribute }: HelpedElement): boolean =>
  tag === "label" || fieldAttribute === "asp-validation-for";

function htmlOf(pieces: readonly Piece[], reference: Reference): string {
  let html = "";
  for (const piece of pieces) html += typeof piece === "string" ? piece : piece.write(reference, undefined);
  return html;
}

/** Whether nothing but its text tells the field from what it is at any other request. */
function isAsAlways(field: Field, view: View): boolean {
  const { plan, errors, faultyInside, descriptionId, elementLabel, optionalParent, id } = field;
  const hasState = errors ?? faultyInside ?? descriptionId ?? elementLabel ?? optionalParent ?? view.request.rowCommand;
  return !hasState && id === plan.id && !plan.isConditional;
}

/**
 * Empty, constant elements that name one field in turn, most often a label, an input and a message. The HTML that their
 * helpers write is cached on the field's plan. Only the input's text is filled in for each request.
 */
export class FieldRun {
  readonly #input: HelpedElement | undefined;

  constructor(readonly pieces: readonly Piece[]) {
    const input = pieces.find(isInput);
    const elements = pieces.filter((piece) => typeof piece !== "string");
    const mayBeCached = elements.every((one) => one.formId === undefined && (one === input || isLabelOrMessage(one)));
    this.#input = mayBeCached ? input : undefined;
  }

  write(reference: Reference): string {
    const view = viewIfAny();
    const input = this.#input;
    const field = view && input?.fieldIn(view, reference);
    const frames = field?.plan.frames as Frame[] | undefined;
    if (!frames || !isAsAlways(field!, view!)) return htmlOf(this.pieces, reference);
    const frame = this.#frameAmong(frames, view!);
    const stencil = frame?.stencil ?? stencilOf(input!, field!, view!);
    const text = ordinaryText(stencil, field!, view!);
    if (text === undefined || (!frame && frames.length >= MOST_FRAMES)) return htmlOf(this.pieces, reference);
    const html = escapeHtml(text);
    const { before, after } = frame ?? (frames[frames.length] = this.#newFrame(reference, view!, stencil, html));
    stencil.control.note(field!, view!);
    return before + html + after;
  }

  #frameAmong(frames: readonly Frame[], { request, scope }: View): Frame | undefined {
    for (const frame of frames)
      if (frame.run === this && frame.culture === request.culture && frame.isPost === scope.form?.isPost) return frame;
    return undefined;
  }

  #newFrame(reference: Reference, { request, scope }: View, stencil: InputStencil, text: string): Frame {
    const at = this.pieces.indexOf(this.#input!);
    const [start, rest] = [htmlOf(this.pieces.slice(0, at), reference), htmlOf(this.pieces.slice(at), reference)];
    // Quotes are escaped inside an attribute, so the first such text in the input is where its value begins.
    const from = rest.indexOf(VALUE) + VALUE.length;
    const [before, after] = [flat(start + rest.slice(0, from)), flat(rest.slice(from + text.length))];
    return { run: this, culture: request.culture, isPost: scope.form?.isPost, stencil, before, after };
  }
}
