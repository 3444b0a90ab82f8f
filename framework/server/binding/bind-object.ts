import { readRowCommand, COMMAND_FIELD } from "../../model/markup/command.ts";
import type { Source } from "../../model/request/entry.ts";
import { isWithin, memberPath, splitPath } from "../../model/shape/field-path.ts";
import { isIncluded, type Member, type ObjectShape } from "../../model/shape/shape.ts";
import { keyOf } from "../../model/state/field-location.ts";
import { valueAt } from "../../model/state/field-location.ts";
import { headerInput } from "../input/header-input.ts";
import { inputAt, type Input } from "../input/input.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Binding } from "./binding.ts";
import { isLeftBlank, needsAValue } from "./left-blank.ts";
import type { Outcome, BindingTarget } from "./target.ts";

type Model = Record<string, unknown>;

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

function sourceOf(member: Member, parent: BindingTarget): Source | undefined {
  return (member.notes.source as Source | undefined) ?? parent.source;
}

function inputFor(
  binding: Binding,
  member: Member,
  parent: BindingTarget,
  input: Input | undefined,
): Input | undefined {
  const source = sourceOf(member, parent);
  const requestInput = binding.input;
  if (!source || (source === parent.source && source !== "header" && input))
    return member.classPrefix !== undefined && input?.structured
      ? input.member(member.name.toLowerCase())
      : inputAt(input, member.path);
  return sourcedInput(requestInput, source, member, memberPath(keyOf(parent), member.key));
}

export function mayBind(member: Member, { include }: BindingTarget): boolean {
  return member.bindable && (!include || isIncluded(member.name, include));
}

export function memberTarget(parent: BindingTarget, owner: Model, member: Member): BindingTarget {
  const source = sourceOf(member, parent);
  return {
    owner,
    at: member.name,
    parent,
    step: member,
    declaration: member,
    member,
    source,
    include: member.notes.include,
  };
}

export function bindMembers(
  binding: Binding,
  target: BindingTarget,
  shape: ObjectShape,
  model: Model,
  input?: Input,
): void {
  for (const member of shape.members) {
    if (member.computed) continue;
    const child = memberTarget(target, model, member);
    if (!mayBind(member, target)) binding.keep(child);
    else if (binding.bind(binding, child, inputFor(binding, member, target, input)) === "absent") binding.absent(child);
  }
}

/** An initialiser may be an object that every request shares, so it is copied before it is changed. */
export function instanceFor(binding: Binding, shape: ObjectShape, existing: unknown, input: Input | undefined): Model {
  binding.countObject();
  if (typeof existing !== "object" || existing === null) return shape.create();
  if (binding.inPlace) return existing as Model;
  if (input?.structured) return shape.create();
  const type = existing.constructor === Object || !existing.constructor ? undefined : existing.constructor;
  const isDerived = type && shape.class && type !== shape.class;
  return Object.assign(isDerived ? Object.create(Object.getPrototypeOf(existing)) : shape.create(), existing);
}

export function makeObject(
  binding: Binding,
  target: BindingTarget,
  shape: ObjectShape,
  input: Input | undefined,
): Outcome {
  const model = instanceFor(binding, shape, valueAt(target.owner, target.at), input);
  bindMembers(binding, target, shape, model, input);
  return binding.succeed(target, model);
}

function isInside(shape: ObjectShape, { parent }: Partial<BindingTarget>): boolean {
  const outer = parent as Partial<BindingTarget> | undefined;
  return outer !== undefined && (outer.declaration?.shape === shape || isInside(shape, outer));
}

/** Whether a member's own source is reason enough to make an object that the request has no key for. */
function countsAlone({ notes: { source } }: Member, target: BindingTarget, shape: ObjectShape): boolean {
  if (source === undefined && target.source !== "header") return false;
  if (source !== undefined && !target.declaration.optional) return true;
  // A header or the body would be found again at every level of a recursive type.
  return (source === undefined || source === "header" || source === "body") && !isInside(shape, target);
}

/** A form has no way to send an object but to send some member of it. */
export function isMentioned(
  binding: Binding,
  target: BindingTarget,
  shape: ObjectShape,
  input: Input | undefined,
): boolean {
  for (const member of shape.members) {
    if (!input && !countsAlone(member, target, shape)) continue;
    if (mayBind(member, target) && inputFor(binding, member, target, input)) return true;
  }
  return false;
}

/** Blank fields stand for no object if the form showed none, or if the user has cleared one that cannot be blank. */
function standsForNothing(binding: Binding, target: BindingTarget, shape: ObjectShape, input: Input): boolean {
  const shown = binding.untouched(input);
  if (shown === undefined ? binding.inPlace || !needsAValue(shape, input) : shown !== "nothing") return false;
  const command = readRowCommand(binding.input.field(COMMAND_FIELD) ?? "");
  if (command && isWithin(command.list, keyOf(target))) return false;
  const isSentElsewhere = (member: Member) => member.notes.source && inputFor(binding, member, target, input);
  return isLeftBlank(target.declaration, input) && !shape.members.some(isSentElsewhere);
}

export function bindObject(
  binding: Binding,
  target: BindingTarget,
  shape: ObjectShape,
  input: Input | undefined,
): Outcome {
  if (input?.structured && !input.fits("object")) return binding.wrongKind(target);
  if (target.declaration.optional && input && !input.structured && standsForNothing(binding, target, shape, input))
    return binding.blank(target);
  if (!input?.structured && !isMentioned(binding, target, shape, input)) return "absent";
  return makeObject(binding, target, shape, input);
}
