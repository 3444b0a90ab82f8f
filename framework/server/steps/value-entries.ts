// The inverse of the binder: the entries that would bind as a value that no form has shown yet.
import type { Culture } from "../../model/culture/culture.ts";
import type { Entry } from "../../model/request/entry.ts";
import { childrenOf, type Child } from "../../model/shape/children.ts";
import { escapeKey, itemPath, memberPath } from "../../model/shape/field-path.ts";
import { Member, type Declaration } from "../../model/shape/shape.ts";
import { FormFile } from "../../model/values/form-file.ts";
import { invariantText, outputText } from "../../model/values/value-text.ts";

function keyOfChild(key: string, { at, declaration }: Child): string {
  if (declaration instanceof Member) return memberPath(key, declaration.key);
  // The files of a list are all posted under its own name.
  return declaration.shape.kind === "file" && typeof at === "number"
    ? key
    : itemPath(key, escapeKey(invariantText(at)));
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
    const children = childrenOf(shape, value).filter(
      ({ declaration: inner }) => !(inner instanceof Member) || inner.isFromForm,
    );
    // An optional object must say that it is there, even if all of it is blank.
    if (shape.kind === "object") yield entry("value");
    else if (children.length === 0) yield entry("no elements");
    for (const child of children)
      yield* valueEntries(keyOfChild(key, child), child.declaration, child.value, culture, [...around, value]);
  }
}
