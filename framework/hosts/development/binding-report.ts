// What the binder did with a request, member by member.
import type { Entry } from "../../model/request/entry.ts";
import { itemPath, memberPath } from "../../model/shape/field-path.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import { keyOf } from "../../model/state/field-location.ts";
import { valueAt } from "../../model/state/field-location.ts";
import { FormFile } from "../../model/values/form-file.ts";
import { invariantText, isAtom } from "../../model/values/value-text.ts";
import type { Bound } from "../../server/binding/bind-page.ts";
import { errorTestFor } from "../../server/conditions/hidden.ts";
import type { PageContext } from "../../server/handlers/page-context.ts";

export type BoundPage = PageContext & Bound;

export interface ReportedMember {
  readonly key: string;
  readonly member: Member | undefined;
  /** Empty if nothing was sent for it. */
  readonly entries: readonly Entry[];
  readonly value: unknown;
  /** Whether what was sent was kept from the handler. */
  readonly isSetAside?: boolean;
}

export interface MemberLine {
  readonly key: string;
  readonly source: string;
  readonly text: string;
  readonly value: string;
  readonly errors: readonly string[];
}

export const MASK = "••••••";
const LONGEST = 200;

export const looksSecret = (key: string): boolean => /pass|pwd|secret|token/i.test(key);
export const shortened = (text: string): string => (text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text);

export function entryText({ file, text }: Entry): string {
  return file ? `file ${file.name}` : shortened(JSON.stringify(text));
}

function valueText(value: unknown): string {
  if (typeof value === "string") return shortened(JSON.stringify(value));
  if (value instanceof FormFile) return `${value.name}, ${value.size} bytes`;
  if (typeof value !== "object" || value === null || isAtom(value)) return invariantText(value);
  return shortened(
    Symbol.iterator in value
      ? `[${Array.from(value as Iterable<unknown>, valueText).join(", ")}]`
      : `a ${value.constructor?.name ?? "Object"}`,
  );
}

/** The places under a bound value that hold one value each. */
function* leavesOf(
  shape: Shape,
  member: Member,
  key: string,
  value: unknown,
  seen: Set<unknown>,
): Generator<ReportedMember> {
  const object = shape.kind === "union" ? shape.variantOf(value) : shape;
  const isOpen = typeof value === "object" && value !== null && !member.notes.binder && !seen.has(value);
  if (isOpen && object?.kind === "object" && !object.notes.binder) {
    seen.add(value);
    for (const inner of object.members.filter(({ computed }) => !computed))
      yield* leavesOf(inner.shape, inner, memberPath(key, inner.key), valueAt(value, inner.name), seen);
  } else if (
    isOpen &&
    shape.kind === "list" &&
    Array.isArray(value) &&
    value.length > 0 &&
    /object|union/.test(shape.element.shape.kind)
  ) {
    for (const [row, item] of value.entries())
      yield* leavesOf(shape.element.shape, member, itemPath(key, row), item, seen);
  } else yield { key, member, entries: [], value };
}

/** Each member that could have been bound, and each that was, as by `tryUpdateModel`. */
export function reportedMembers({ targets, modelState }: BoundPage): ReportedMember[] {
  const leaves = targets.flatMap((target) => [
    ...leavesOf(target.member.shape, target.member, keyOf(target), valueAt(target.owner, target.at), new Set()),
  ]);
  const isSetAside = errorTestFor(
    modelState.setAside.map(({ owner, at }) => ({ owner, at, parent: undefined, step: "" })),
  );
  const attempted = modelState.attemptedValues.map((location) => {
    const key = keyOf(location);
    return { ...location, key, isSetAside: isSetAside({ key, location }) };
  });
  const byKey = new Map<string, ReportedMember>([...leaves, ...attempted].map((reported) => [reported.key, reported]));
  for (const { key } of modelState.modelErrors)
    if (!byKey.has(key)) byKey.set(key, { key, member: undefined, entries: [], value: undefined });
  return [...byKey.values()];
}

export function memberLines(members: readonly ReportedMember[], { modelState }: BoundPage): MemberLine[] {
  const errors = new Map(Object.entries(modelState.errors));
  return members.map(({ key, member, entries, value, isSetAside }) => {
    const isSecret = member?.notes.dataType === "password" || looksSecret(key);
    const hide = (message: string) =>
      isSecret && entries[0]?.text ? message.replaceAll(entries[0].text, MASK) : message;
    const shownValue = isSecret ? MASK : valueText(value);
    return {
      key: key || "(the whole form)",
      source: entries[0]?.source ?? (member?.bindable === false ? "never bound" : "not sent"),
      text:
        isSecret && entries.length > 0
          ? MASK
          : entries
              .filter(({ source }) => source === entries[0]!.source)
              .map(entryText)
              .join(", "),
      value: isSetAside ? "(kept from the handler)" : member ? shownValue : "",
      errors: (errors.get(key) ?? []).map((message) => shortened(hide(message))),
    };
  });
}
