import { oncePer } from "../lazy.ts";
import type { Declaration, Member, Shape } from "./shape.ts";

/** What a shape declares directly: its members, those of each variant, or the types of its elements. */
export function declarationsIn(shape: Shape): readonly Declaration[] {
  if (shape.kind === "list") return [...(shape.tuple?.positions ?? []), shape.element];
  if (shape.kind === "union") return shape.variants.flatMap(({ members }) => members);
  return shape.kind === "dictionary" ? [shape.value] : shape.kind === "object" ? shape.members : [];
}

/** Every shape that can be reached from one, itself included, each once. */
export function shapesWithin(shape: Shape, found = new Set<Shape>()): Set<Shape> {
  if (found.has(shape)) return found;
  found.add(shape);
  const inner = shape.kind === "union" ? shape.variants : declarationsIn(shape).map((declaration) => declaration.shape);
  for (const one of inner) shapesWithin(one, found);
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
