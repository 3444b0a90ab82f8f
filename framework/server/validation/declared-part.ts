import { elementAt, type Shape } from "../../model/shape/shape.ts";

/** A copy of a schema's output without the members that the declared type leaves out. An instance is left whole. */
export function declaredPart(shape: Shape, value: unknown): unknown {
  if (shape.kind === "list" && !shape.class && (Array.isArray(value) || value instanceof Set)) {
    const rows = Array.from(value, (row, at) => declaredPart(elementAt(shape, at).shape, row));
    return value instanceof Set ? new Set(rows) : rows;
  }
  if (shape.kind === "dictionary" && !shape.class && value instanceof Map)
    return new Map(Array.from(value, ([key, part]) => [key, declaredPart(shape.value.shape, part)]));
  const own = shape.kind === "union" ? shape.variantOf(value) : shape;
  const isPlain = value !== undefined && value !== null && Object.getPrototypeOf(value) === Object.prototype;
  if (!isPlain || (own?.kind !== "object" && own?.kind !== "dictionary")) return value;
  const entries = Object.entries(value).flatMap(([name, part]) => {
    const declared = own.kind === "object" ? own.member(name) : own.value;
    return declared || typeof part === "function" ? [[name, declared ? declaredPart(declared.shape, part) : part]] : [];
  });
  return Object.fromEntries(entries);
}
