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
