// A type never lies: these are the values of places that a request gave nothing to.
import type { ObjectShape, Shape, Declaration } from "./shape.ts";

export function emptyOf(declaration: Declaration): null | undefined {
  return declaration.optional === "null" ? null : undefined;
}

/** `around` holds the shapes being made, since a type that must contain itself has to end somewhere. */
export function fallbackOf(shape: Shape, around: readonly Shape[] = []): unknown {
  switch (shape.kind) {
    case "scalar":
      return shape.fallback();
    case "list":
      return shape.set ? new Set() : [];
    case "dictionary":
      return shape.map ? new Map() : {};
    case "union":
      return fallbackOf(shape.variants[0]!, around);
    case "object":
      return around.includes(shape) ? undefined : completed(shape, around);
    default:
      return undefined;
  }
}

function completed(shape: ObjectShape, around: readonly Shape[]): object {
  const object = shape.create();
  for (const member of shape.members) {
    if (member.computed || object[member.name] !== undefined || member.mayStayUnset) continue;
    object[member.name] = member.optional ? null : fallbackOf(member.shape, [...around, shape]);
  }
  return object;
}
