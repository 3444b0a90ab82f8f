// An optional object has fields on the page whether it is there or not. Left blank, it is not there.
import type { Entry } from "../../model/request/entry.ts";
import type { Declaration, Member, Shape } from "../../model/shape/shape.ts";
import { boolean } from "../../model/values/scalars.ts";
import { inputAt, type Input } from "../input/input.ts";

function membersOfAnyVariant(shape: Shape): readonly Member[] {
  if (shape.kind === "union") return shape.variants.flatMap(({ members }) => members);
  return shape.kind === "object" ? shape.members : [];
}

function isBlankEntry({ text, file, kept, untouched }: Entry, { shape, optional }: Declaration): boolean {
  if (file || kept || untouched?.holds === "value") return false;
  // A box that is not ticked posts this.
  return text.trim() === "" || (text === "false" && shape === boolean && !optional);
}

export function isLeftBlank(declaration: Declaration, input: Input | undefined): boolean {
  if (!input) return true;
  const { shape } = declaration;
  const positions = shape.kind === "list" ? (shape.tuple?.positions ?? []) : [];
  if (shape.kind === "list" && input.rows().length > positions.length) return false;
  if (!positions.every((position, at) => isLeftBlank(position, input.member(String(at))))) return false;
  if (shape.kind === "dictionary" && input.pairs().length > 0) return false;
  return (
    input.entries.every((entry) => isBlankEntry(entry, declaration)) &&
    membersOfAnyVariant(shape).every((member) => isLeftBlank(member, inputAt(input, member.path)))
  );
}

/** Whether one of the members that were posted must not be blank. */
export function needsAValue(shape: Shape, input: Input): boolean {
  return membersOfAnyVariant(shape).some((member) => {
    const posted = inputAt(input, member.path);
    if (!posted || member.notes.validateNever) return false;
    if (member.notes.required) return true;
    if (member.optional) return false;
    return member.shape.kind === "scalar" ? member.shape !== boolean : needsAValue(member.shape, posted);
  });
}
