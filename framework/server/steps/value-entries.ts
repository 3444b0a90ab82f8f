// The inverse of the binder: the entries that would bind as a value that no form has shown yet.
import type { Culture } from "../../model/culture/culture.ts";
import type { Entry } from "../../model/request/entry.ts";
import { escapeKey, itemPath, memberPath } from "../../model/shape/field-path.ts";
import { elementAt, type Declaration, type Member } from "../../model/shape/shape.ts";
import { heldAt } from "../../model/state/set-aside.ts";
import { FormFile } from "../../model/values/form-file.ts";
import { invariantText, outputText } from "../../model/values/value-text.ts";

type Part = readonly [key: string, declaration: Declaration, value: unknown];

function partsOf(key: string, { shape }: Declaration, value: object): Part[] {
  if (shape.kind === "list") {
    const keyAt = (at: number) => (shape.element.shape.kind === "file" ? key : itemPath(key, at));
    return Array.from(value as Iterable<unknown>, (item, at) => [keyAt(at), elementAt(shape, at), item]);
  }
  if (shape.kind === "dictionary") {
    const pairs: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
    return pairs.map(([at, item]) => [itemPath(key, escapeKey(invariantText(at))), shape.value, item]);
  }
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  const members = object?.kind === "object" ? object.members.filter(({ isFromForm }) => isFromForm) : [];
  return members.map((member) => [memberPath(key, member.key), member, heldAt(value, member.name)]);
}

export function* valueEntries(
  key: string,
  declaration: Declaration,
  value: unknown,
  culture: Culture,
  around: readonly unknown[] = [],
): Generator<Entry> {
  const { shape, modelled } = declaration;
  const entry = (holds: "value" | "nothing" | "no elements", text = ""): Entry => ({
    key,
    text,
    source: "form",
    culture,
    untouched: { holds, posted: undefined },
  });
  const isText = modelled?.converted || shape.kind === "opaque" || (declaration as Partial<Member>).notes?.binder;
  if (shape.kind === "form" || shape.kind === "signal" || around.includes(value)) return;
  if (value instanceof FormFile) yield { key, text: "", source: "form", culture, file: value };
  else if (value === undefined || value === null) yield entry("nothing");
  else if (isText) yield entry("value", outputText(value));
  else if (shape.kind === "scalar") yield entry("value", shape.plain(value, culture));
  else {
    const parts = partsOf(key, declaration, value);
    // An optional object must say that it is there, even if all of it is blank.
    if (shape.kind === "object") yield entry("value");
    else if (parts.length === 0) yield entry("no elements");
    for (const part of parts) yield* valueEntries(...part, culture, [...around, value]);
  }
}
