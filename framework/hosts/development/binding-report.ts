// What the binder did with a request, member by member.
import type { Entry } from "../../model/request/entry.ts";
import { hasChildren, isCollection } from "../../model/shape/children.ts";
import type { Member } from "../../model/shape/shape.ts";
import { fieldsWithin, keptWithin, type BoundField } from "../../model/state/bound-field.ts";
import { FormFile } from "../../model/values/form-file.ts";
import { invariantText, isAtom } from "../../model/values/value-text.ts";
import type { Bound } from "../../server/binding/bind-page.ts";
import type { PageContext } from "../../server/handlers/page-context.ts";

export type BoundPage = PageContext & Bound;

export interface ReportedMember {
  readonly key: string;
  readonly member: Member | undefined;
  /** Empty if nothing was sent for it. */
  readonly entries: readonly Entry[];
  readonly value: unknown;
  /** Whether what was sent was kept from the handler. */
  readonly isWithheld?: boolean;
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

/** Each member that could have been bound, and each that was, as by `tryUpdateModel`. */
export function reportedMembers({ modelState }: BoundPage): ReportedMember[] {
  const hasRows = ({ shape, fields }: BoundField) =>
    shape.kind === "list" && fields.some((row) => hasChildren(row.shape));
  const isOpen = (field: BoundField) =>
    field.outcome !== "made" && field.fields.length > 0 && (!isCollection(field.shape) || hasRows(field));
  const leaves = fieldsWithin(modelState.fields, isOpen, (field) => !isOpen(field));
  const sent = keptWithin(modelState.fields).filter(({ entries }) => entries);
  const byKey = new Map<string, ReportedMember>();
  for (const field of [...leaves, ...sent]) {
    const { key, member, entries = [], given } = field;
    const isWithheld = field.isIn(({ status }) => status !== "active" && status !== "converted");
    byKey.set(key, { key, member, entries, value: given, isWithheld: isWithheld && entries.length > 0 });
  }
  for (const { key } of modelState.all)
    if (!byKey.has(key)) byKey.set(key, { key, member: undefined, entries: [], value: undefined });
  return [...byKey.values()];
}

export function memberLines(members: readonly ReportedMember[], { modelState }: BoundPage): MemberLine[] {
  const errors = new Map(Object.entries(modelState.errors));
  return members.map(({ key, member, entries, value, isWithheld }) => {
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
      value: isWithheld ? "(kept from the handler)" : member ? shownValue : "",
      errors: (errors.get(key) ?? []).map((message) => shortened(hide(message))),
    };
  });
}
