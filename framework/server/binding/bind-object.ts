import { oncePer } from "../../model/lazy.ts";
import { readRowCommand } from "../../model/markup/command.ts";
import { COMMAND_FIELD } from "../../model/markup/reserved-names.ts";
import type { Source } from "../../model/request/entry.ts";
import { copyOf, isObject } from "../../model/shape/children.ts";
import { newInitialiser } from "../../model/shape/fallback.ts";
import { isWithin, memberPath, splitPath } from "../../model/shape/field-path.ts";
import type { Member, ObjectShape } from "../../model/shape/shape.ts";
import type { BoundField, Outcome } from "../../model/state/bound-field.ts";
import { headerInput } from "../input/header-input.ts";
import { inputAt, type Input } from "../input/input.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Binding } from "./binding.ts";
import { isLeftBlank, needsAValue } from "./left-blank.ts";

/** What one named source holds for a member: under its whole key, or else under its own name. */
export function sourcedInput(
  requestInput: RequestInput,
  source: Source,
  member: Member,
  key: string,
): Input | undefined {
  if (source === "header")
    return headerInput(requestInput.headers, member.key, member.shape.kind === "list", requestInput.culture.invariant);
  if (source === "body") return member.notes.name ? inputAt(requestInput.document, member.path) : requestInput.document;
  const root = requestInput.from(source);
  const isInRow = key.includes("[");
  return inputAt(root, splitPath(key.toLowerCase()) ?? [key]) ?? (isInRow ? undefined : inputAt(root, member.path));
}

/** What the request holds for a member of `parent`, whose own input is given. */
function inputFor(binding: Binding, member: Member, parent: BoundField, input: Input | undefined): Input | undefined {
  const source = (member.notes.source as Source | undefined) ?? binding.source;
  if (!source || (source === binding.source && source !== "header" && input))
    return member.classPrefix !== undefined && input?.structured
      ? input.member(member.name.toLowerCase())
      : inputAt(input, member.path);
  return sourcedInput(binding.input, source, member, memberPath(parent.key, member.key));
}

/** Binds a member of an object. The tree keeps no node for one that only holds its initialiser. */
function bindMember(binding: Binding, parent: BoundField, member: Member, around: Input | undefined): void {
  const field = parent.newMember(member);
  parent.children!.push(field);
  field.isDraft = binding.isForSchema;
  // A member with `@When` gets a node even if the post leaves it out, and a row may have many.
  if (member.notes.when) binding.countObject(0.25);
  if (parent.member.admits(member)) {
    const { source } = binding;
    const input = inputFor(binding, member, parent, around);
    binding.source = (member.notes.source as Source | undefined) ?? source;
    const outcome = binding.bind(binding, field, input);
    if (outcome === "absent") binding.absent(field);
    binding.source = source;
    if (outcome !== "absent") return;
  }
  const isForSchema = field.isDraft && field.value !== undefined;
  if (!field.errors && field.value === field.initial && !isForSchema) parent.children!.pop();
}

/** What a member's initialiser gave once. If it gives the same object again, requests share that object. */
const firstInitialiser = oncePer((member: Member) => ({ value: newInitialiser(member) }));

/** An initialiser may be an object that every request shares, so it is copied before it is changed. */
export function instanceFor(binding: Binding, field: BoundField, shape: ObjectShape, input: Input | undefined): object {
  const { initial: existing, parent, member } = field;
  if (!isObject(existing)) return shape.create();
  if (binding.inPlace) {
    // A member that did not apply may still not, and what it held must then be as it was.
    const isKept = binding.wasHidden?.(field) || !parent!.isInPlace || Object.isFrozen(existing);
    return isKept || firstInitialiser(member).value === existing ? copyOf(shape, existing) : existing;
  }
  if (input?.structured) return shape.create();
  const type = existing.constructor === Object || !existing.constructor ? undefined : existing.constructor;
  const isDerived = type && shape.class && type !== shape.class;
  return Object.assign(isDerived ? Object.create(Object.getPrototypeOf(existing)) : shape.create(), existing);
}

export function makeObject(
  binding: Binding,
  field: BoundField,
  shape: ObjectShape,
  input: Input | undefined,
  instance = instanceFor(binding, field, shape, input),
): Outcome {
  binding.open(field, instance, shape);
  for (const member of shape.members) if (!member.computed) bindMember(binding, field, member, input);
  return "bound";
}

/** Whether a member's own source is reason enough to make an object that the request has no key for. */
function countsAlone(binding: Binding, { notes: { source } }: Member, field: BoundField, shape: ObjectShape): boolean {
  if (source === undefined && binding.source !== "header") return false;
  if (source !== undefined && !field.declaration.optional) return true;
  // A header or the body would be found again at every level of a recursive type.
  const isNested = field.parent!.isIn((around) => around.shape === shape);
  return (source === undefined || source === "header" || source === "body") && !isNested;
}

/** A form has no way to send an object but to send some member of it. */
export function isMentioned(
  binding: Binding,
  field: BoundField,
  shape: ObjectShape,
  input: Input | undefined,
): boolean {
  for (const member of shape.members) {
    if (!input && !countsAlone(binding, member, field, shape)) continue;
    if (field.member.admits(member) && inputFor(binding, member, field, input)) return true;
  }
  return false;
}

/** Blank fields stand for no object if the form showed none, or if the user has cleared one that cannot be blank. */
function standsForNothing(binding: Binding, field: BoundField, shape: ObjectShape, input: Input): boolean {
  const shown = binding.untouched(input);
  if (shown === undefined ? binding.inPlace || !needsAValue(shape, input) : shown !== "nothing") return false;
  const command = readRowCommand(binding.input.field(COMMAND_FIELD) ?? "");
  if (command && isWithin(command.list, field.key)) return false;
  const isSentElsewhere = (member: Member) => member.notes.source && inputFor(binding, member, field, input);
  return isLeftBlank(field.declaration, input) && !shape.members.some(isSentElsewhere);
}

export function bindObject(binding: Binding, field: BoundField, shape: ObjectShape, input: Input | undefined): Outcome {
  if (input?.structured && !input.fits("object")) return binding.wrongKind(field);
  if (field.declaration.optional && input && !input.structured && standsForNothing(binding, field, shape, input))
    return binding.blank(field);
  if (!input?.structured && !isMentioned(binding, field, shape, input)) return "absent";
  return makeObject(binding, field, shape, input);
}
