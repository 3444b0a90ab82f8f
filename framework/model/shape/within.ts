import { oncePer } from "../lazy.ts";
import type { Member, Shape } from "./shape.ts";

/** Every shape that can be reached from one, itself included, each once. */
export function shapesWithin(shape: Shape, found = new Set<Shape>()): Set<Shape> {
  if (found.has(shape)) return found;
  found.add(shape);
  if (shape.kind === "list")
    for (const element of [...(shape.tuple?.positions ?? []), shape.element]) shapesWithin(element.shape, found);
  if (shape.kind === "dictionary") shapesWithin(shape.value.shape, found);
  if (shape.kind === "union") for (const variant of shape.variants) shapesWithin(variant, found);
  if (shape.kind === "object") for (const member of shape.members) shapesWithin(member.shape, found);
  return found;
}

export const membersWithin = (shape: Shape): Member[] =>
  [...shapesWithin(shape)].flatMap((inner) => (inner.kind === "object" ? inner.members : []));

/** Which features are used anywhere inside a shape. A stage does not go into a value that has no work for it. */
export const usesOf = oncePer((shape: Shape) => {
  const shapes = shapesWithin(shape);
  const members: Member[] = [];
  for (const inner of shapes) {
    for (const member of inner.kind === "object" ? inner.members : []) {
      members.push(member);
      if (member.modelled?.isRoot) shapesWithin(member.modelled.output!.shape, shapes);
    }
  }
  const conditions = members.some(({ notes }) => notes.when);
  const choices = members.some(({ notes }) => notes.choices);
  const schemas = members.some(({ modelled }) => modelled?.isRoot);
  const withholds = conditions || choices || schemas || [...shapes].some(({ kind }) => kind === "union");
  return { conditions, choices, schemas, withholds };
});
