// The keys that a request sent and nothing took, each with the reason.
import { editDistance, nearest } from "../../model/nearest.ts";
import type { Entry } from "../../model/request/entry.ts";
import { isWithin, itemPath, memberPath, splitPath } from "../../model/shape/field-path.ts";
import { classOf, isIncluded, type Member, type Shape } from "../../model/shape/shape.ts";
import { membersWithin } from "../../model/shape/within.ts";
import type { Root } from "../../server/binding/bind-root.ts";
import type { Input } from "../../server/input/input.ts";
import { entryText, looksSecret, MASK, shortened, type BoundPage, type ReportedMember } from "./binding-report.ts";

export interface UntakenKey {
  readonly key: string;
  readonly source: string;
  readonly text: string;
  readonly reason: string;
}

const FRAMEWORKS_OWN = /^(__|handler$|culture$)|(^|\.)index$|\[\d+\]\.key$/i;
const MOST = 50;

const spelled = (key: string): string => (splitPath(key) ?? [key]).join(".").toLowerCase();

function* documentEntries(input: Input, key: string): Generator<Entry> {
  for (const entry of input.entries) yield { ...entry, key };
  if (input.fits("object"))
    for (const pair of input.pairs()) yield* documentEntries(pair.input, memberPath(key, pair.key));
  else if (!input.fits("scalar"))
    for (const [i, row] of input.rows().entries()) yield* documentEntries(row.input, itemPath(key, i));
}

function whyNotBound(member: Member, { plan, handler, request: { method } }: BoundPage): string | undefined {
  if (handler.properties.some((root) => root.member === member)) return undefined;
  if (!plan.bound.includes(member))
    return `${member.name} ${member.bindable ? "has no @BindProperty" : "is @BindNever"}.`;
  const { handlers, supportsGet } = member.notes.bindProperty ?? {};
  if ((method === "GET" || method === "HEAD") && !supportsGet)
    return `${member.name} needs supportsGet to be bound on GET.`;
  return `${member.name} is bound only for the handlers ${handlers?.join(", ")}.`;
}

/** Follows the key through the declared members, and says where it goes astray. */
function whyNotReached(
  members: readonly Member[],
  segments: readonly string[],
  entry: Entry,
  prefix: string,
  parent?: Member,
): string | undefined {
  const [name = "", ...rest] = segments;
  const member = members.find(({ path }) => path[0] === name.toLowerCase());
  if (!member) {
    const guess = nearest(
      name,
      members.map(({ key }) => key),
    );
    const isNear = guess !== undefined && editDistance(name, guess) <= Math.max(2, name.length / 3);
    return isNear
      ? `Did you mean ${[memberPath(prefix, guess), ...rest].join(".")}?`
      : prefix
        ? `${prefix} has no member ${name}.`
        : undefined;
  }
  let [shape, key]: [Shape, string] = [member.shape, memberPath(prefix, member.key)];
  const { source } = member.notes;
  if (!member.bindable) return `${key} is never bound.`;
  if (parent?.notes.include && !isIncluded(member.name, parent.notes.include))
    return `${key} is not included by @Bind.`;
  if (source && source !== entry.source) return `${key} is bound only from the ${source}.`;
  while (rest.length > 0 && (shape.kind === "list" || shape.kind === "dictionary")) {
    if (shape.kind === "list" && !/^\d+$/.test(rest[0]!))
      return `${key} is a list: number its rows, or name them in ${key}.index.`;
    [shape, key] = [shape.kind === "list" ? shape.element.shape : shape.value.shape, itemPath(key, rest.shift()!)];
  }
  if (shape.kind === "file") return entry.text ? `${key} is a file. Post the form as multipart/form-data.` : undefined;
  if (entry.file && rest.length === 0) return `${key} is not a FormFile.`;
  const inner =
    shape.kind === "object"
      ? shape.members
      : shape.kind === "union"
        ? shape.variants.flatMap((variant) => variant.members)
        : [];
  if (rest.length === 0)
    return inner.length > 0 ? `${key} is an object. Send its members, such as ${key}.${inner[0]!.key}.` : undefined;
  return whyNotReached(inner, rest, entry, key, member);
}

/** Undefined for a real field that was left blank, as in an optional object. */
function reasonFor(entry: Entry, page: BoundPage): string | undefined {
  const { plan, handler, fields } = page;
  const segments = splitPath(entry.key);
  if (!segments) return "It has a [ that is never closed.";
  const property = plan.shape.members.find(({ path }) => path[0] === segments[0]?.toLowerCase());
  const unbound = property && whyNotBound(property, page);
  if (unbound) return unbound;
  for (const { member, key } of fields) {
    const source = [...handler.properties, ...handler.parameters].find(
      (root): root is Root => "member" in root && root.member === member,
    )?.source;
    if (
      member.shape.kind !== "object" ||
      (key !== "" && !member.shape.members.some(({ path }) => path[0] === segments[0]?.toLowerCase()))
    )
      continue;
    if (key !== "") return `Other keys begin with ${key}, so this one must too: ${key}.${entry.key}.`;
    if (source && source !== entry.source) return `${member.name} is bound only from the ${source}.`;
    const reason = whyNotReached(member.shape.members, segments, entry, "", member);
    if (reason) return reason;
  }
  return (
    whyNotReached(
      fields.map(({ member }) => member),
      segments,
      entry,
      "",
    ) ??
    (property && ["", "false"].includes(entry.text) && !entry.file
      ? undefined
      : "No property or parameter has this name.")
  );
}

export function untakenKeys(members: readonly ReportedMember[], page: BoundPage): UntakenKey[] {
  const { input, request, command } = page;
  const { body } = input;
  const taken = new Set(members.flatMap(({ entries }) => entries));
  const takenKeys = new Set(
    members.filter(({ entries }) => entries[0]?.source === "body").map(({ key }) => spelled(key)),
  );
  const hasOwnBinder = ({ notes, shape }: Member) =>
    notes.binder ?? request.app.binders.get(classOf(shape)!) ?? (shape.kind === "object" && shape.notes.binder);
  const custom = members.filter(({ member }) => member && hasOwnBinder(member)).map(({ key }) => key.toLowerCase());
  const form = members.some(({ member }) => member?.shape.kind === "form")
    ? []
    : input.form.filter(({ text, file }) => text !== "" || file || body?.bytes);
  const document = input.document
    ? [...documentEntries(input.document, "")].filter(({ key }) => !takenKeys.has(spelled(key)))
    : [];
  // A key that was not taken may be a misspelling of a password's.
  const secrets = page.plan.shape.members
    .flatMap((member) => [member, ...membersWithin(member.shape)])
    .filter(({ notes }) => notes.dataType === "password");
  const isSecret = (key: string) =>
    looksSecret(key) || secrets.some((member) => editDistance(splitPath(key)?.at(-1) ?? key, member.key) <= 2);
  const untaken = [...form, ...input.query, ...document]
    .filter(
      (entry) =>
        !taken.has(entry) &&
        !entry.untouched &&
        !FRAMEWORKS_OWN.test(entry.key) &&
        !(command?.action === "remove" && isWithin(entry.key, command.list)) &&
        !custom.some((key) => isWithin(entry.key.toLowerCase(), key)),
    )
    .slice(0, MOST)
    .map((entry) => ({
      key: shortened(entry.key),
      source: entry.source,
      text: isSecret(entry.key) ? MASK : entryText(entry),
      reason: reasonFor(entry, page) ?? "",
    }))
    .filter(({ reason }) => reason);
  const isBodyUnread = body?.bytes?.length && input.form.length === 0 && !input.document;
  const reason = `The body is ${body?.type.value || "of no type"}, and nothing is @FromBody.`;
  return isBodyUnread ? [{ key: "(the body)", source: "body", text: "", reason }, ...untaken] : untaken;
}
