// Runs the schema that is a member's model, and gives the member its output or each field its messages.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { fill } from "../../model/culture/messages.ts";
import { oncePer } from "../../model/lazy.ts";
import { replaceEach } from "../../model/replace-each.ts";
import { isObject, membersOf, valueAt } from "../../model/shape/children.ts";
import { itemPath } from "../../model/shape/field-path.ts";
import { requiredMessage } from "../../model/shape/shape.ts";
import { usesOf } from "../../model/shape/within.ts";
import {
  fieldsWithin,
  isBindingError,
  isOutOfSight,
  keptWithin,
  messagesWithin,
  type BoundField,
} from "../../model/state/bound-field.ts";
import { putAgain, restore, Unread } from "../../model/state/put-values.ts";
import { Conditions, withholdHidden, type CheckedPage } from "../conditions/conditions.ts";
import { isMissing } from "./is-missing.ts";
import { declaredPart, inputOf, outputAt, takeOutput } from "./schema-values.ts";
import { isValidated } from "./unlisted.ts";

/**
 * How the libraries' own messages begin or end. About a field that is blank or unreadable they speak to a programmer,
 * as in "expected number, received undefined", so pagebind's stand there instead. An author's own message is kept.
 */
const STOCK_MESSAGES: Partial<Record<string, RegExp>> = {
  arktype: /^must (be|match) |\(was [^]*\)$/,
  valibot: /^Invalid [\w -]+: (Expected|Received) /,
  zod: /^Too small: expected |^Invalid (input|option|string): |^Invalid (input|email address|URL|UUID|ISO \w+)$/,
};

type Issue = StandardSchemaV1.Issue;

/** The field that an issue is about, or the nearest one around it. */
interface Place {
  readonly field: BoundField;
  readonly sent: unknown;
  /** The element that it is about, in a list that was posted under one name, as checkboxes are. */
  readonly element?: number;
}

/** Text that could not be read is given to the schema all the same. Any other failure is the last word on its field. */
const hasFailed = (field: BoundField): boolean =>
  !(field.value instanceof Unread) && field.errors?.some((error) => isBindingError(error) && !error.within) === true;

const byPlace = oncePer((entries: readonly BoundField[]) => new Map(entries.map((entry) => [entry.at, entry])));

function childAt(field: BoundField, at: unknown, sent: unknown): BoundField | undefined {
  const { shape, value } = field;
  if (!isObject(value) || (shape.kind === "list" && shape.set)) return undefined;
  if (shape.kind === "list") return field.fields[at as number];
  if (shape.kind === "dictionary") return byPlace(field.fields).get(at) ?? byPlace(field.fields).get(String(at));
  const member = membersOf(shape, sent).find(({ name }) => name === String(at));
  return member && field.fieldOf(member);
}

/** Undefined where binding has said what is wrong, or the value is an output that the schema cannot read again. */
function placeOf(
  field: BoundField,
  sent: unknown,
  path: NonNullable<Issue["path"]>,
  isInput: boolean,
): Place | undefined {
  const { shape, modelled } = field.declaration;
  if (hasFailed(field) || (!isInput && (modelled?.converted || modelled?.undeclared))) return undefined;
  const tag = shape.kind === "union" ? field.children?.find(({ at }) => at === shape.tagName) : undefined;
  if (tag?.outcome === "failed" && tag.errors) return undefined;
  if (path.length === 0) return { field, sent };
  const [first, ...rest] = path;
  const at = typeof first === "object" ? first.key : first;
  if (field.entries?.some(({ text }) => text))
    return { field, sent, element: shape.kind === "list" && typeof at === "number" ? at : undefined };
  const child = childAt(field, at, sent);
  return child ? placeOf(child, isObject(sent) ? valueAt(sent, at) : undefined, rest, isInput) : { field, sent };
}

/** Gives each field its messages, and tells whether any of the issues counts. */
function report(
  page: CheckedPage,
  root: BoundField,
  sent: unknown,
  issues: readonly Issue[],
  isInput: boolean,
): boolean {
  const { modelState } = page;
  const { culture } = page.input;
  const { schema, errorMessage } = root.member.schemaRule!.standard!;
  const stock = STOCK_MESSAGES[schema["~standard"].vendor];
  const upheld = new Set<BoundField>();
  const said = messagesWithin(root);
  const add = ({ field, element }: Place, message: string): void => {
    const key = element === undefined ? field.key : itemPath(field.key, element);
    if (said.size < said.add(key + message).size) modelState.addFieldError(field, "rule", message, undefined, key);
  };
  const places = issues.map(({ path = [] }) => placeOf(root, sent, path, isInput));
  for (const [i, place] of places.entries()) {
    if (!place) continue;
    const { message } = issues[i]!;
    const isStock = stock?.test(message);
    if (isStock && place.field.value instanceof Unread && place.field.errors) upheld.add(place.field);
    else if (isStock && (place.sent ?? "") === "") add(place, requiredMessage(place.field.member, culture));
    else if (errorMessage === undefined) add(place, message);
    else add({ field: root, sent }, fill(culture.translate(errorMessage), [root.member.label(culture)]));
  }
  // Binding's word on unreadable text is taken back if the schema accepts that text, or has the author's message for it.
  for (const field of keptWithin([root]))
    if (field.value instanceof Unread && !upheld.has(field)) modelState.removeErrorsOf(field, isBindingError);
  return places.some(Boolean);
}

/**
 * A browser counts a line break as one character, and posts it as two. So where the schema finds fault with a text that
 * has some, they become line feeds. Tells whether any did, and the schema is to be asked again.
 */
function withLineFeeds(root: BoundField, sent: unknown, issues: readonly Issue[]): boolean {
  const places = issues.flatMap(({ path = [] }) => placeOf(root, sent, path, true) ?? []);
  const fields = places.map(({ field, element }) => (element === undefined ? field : (field.fields[element] ?? field)));
  const isTyped = ({ entries }: BoundField) => entries?.[0]?.source === "form";
  const broken = fields.filter((it) => typeof it.value === "string" && it.value.includes("\r\n") && it.isIn(isTyped));
  for (const field of broken) field.value = replaceEach(field.value as string, /\r\n?/g, "\n");
  return broken.length > 0;
}

/** The members that were hidden by what was typed, such as "us", and apply to what the schema made of it, such as "US". */
function wronglyHidden(page: CheckedPage, root: BoundField, output: unknown): BoundField[] {
  const conditions = new Conditions(page);
  return keptWithin(root.children ?? []).filter((field) => {
    const owner = field.status === "hidden" && outputAt(field.parent!, root, output);
    const shape = field.parent!.declaration.modelled?.output?.shape;
    return isObject(owner) && shape && !conditions.hides(shape, owner, field.member);
  });
}

/**
 * A draft gets the schema's output. A value that is an output already, as for `tryValidateModel`, is only checked.
 * `source` is where the input is read from and the messages go, if the handler has changed the draft since the post.
 */
export async function applySchema(
  page: CheckedPage,
  root: BoundField,
  source = root,
  mayAskAgain = true,
): Promise<void> {
  const { member, isDraft } = root;
  const { output, omissible, givesUndeclared } = member.modelled!;
  if (hasFailed(root)) return;
  const sent = inputOf(source);
  if (member.notes.required && isMissing(sent))
    return void page.modelState.addFieldError(source, "rule", requiredMessage(member, page.input.culture));
  const mayBeEmpty = output!.optional !== undefined || member.hasDefault;
  const isTaken = sent === undefined ? omissible : sent !== null || output!.optional === undefined;
  if (mayBeEmpty && !isTaken) return takeOutput(root, output!, root.held);
  const result = await member.schemaRule!.standard!.schema["~standard"].validate(sent);
  if (isDraft && withLineFeeds(source, sent, result.issues ?? [])) return applySchema(page, root, source, mayAskAgain);
  const isRefused = report(page, source, sent, result.issues ?? [], isDraft);
  if (!isDraft) return isRefused ? undefined : takeOutput(root, output!, root.value);
  const isBound = keptWithin([root]).every((field) => !field.errors?.some(isBindingError) || field.isIn(isOutOfSight));
  if (result.issues || !isBound) return;
  const hidden = mayAskAgain && source === root ? wronglyHidden(page, root, result.value) : [];
  hidden.forEach(restore);
  if (hidden.length > 0) return applySchema(page, root, root, false);
  takeOutput(root, output!, givesUndeclared ? declaredPart(output!.shape, result.value) : result.value);
  putAgain(root);
  withholdHidden(page, root.fields);
}

export const hasSchema = ({ declaration }: BoundField): boolean => declaration.modelled?.isRoot === true;

/** Runs the schemas at and under these fields. An output may hold members with schemas of their own. */
export async function applySchemas(
  page: CheckedPage,
  fields: readonly BoundField[],
  judged?: ReadonlySet<BoundField>,
): Promise<void> {
  const enters = (field: BoundField) => !hasSchema(field) && usesOf(field.shape).schemas && isValidated(field);
  const isDue = (field: BoundField) => hasSchema(field) && isValidated(field) && !judged?.has(field);
  const apply = async (root: BoundField): Promise<void> => {
    root.attach();
    await applySchema(page, root);
    if (!hasSchema(root) && usesOf(root.shape).schemas) await applySchemas(page, root.fields);
  };
  await Promise.all(fieldsWithin(fields, enters, isDue).map(apply));
}
