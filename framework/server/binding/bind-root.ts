import type { Source } from "../../model/request/entry.ts";
import { fallbackOf, isNeededShape } from "../../model/shape/fallback.ts";
import type { Member } from "../../model/shape/shape.ts";
import type { KeyedInput } from "../input/form/keyed-input.ts";
import { inputAt, type Input } from "../input/input.ts";
import { holdsElements } from "./bind-collection.ts";
import { isMentioned, makeObject, sourcedInput } from "./bind-object.ts";
import { customBinderOf } from "./bind-value.ts";
import type { Binding } from "./binding.ts";
import { bindForSchema, startsSchema } from "./schema-binding.ts";
import { renamed, rootTarget, type BindingTarget } from "./target.ts";

/** A parameter of the handler, or a bound property of the page. */
export interface Root {
  readonly member: Member;
  readonly source: Source | undefined;
}

interface Start {
  readonly key: string;
  readonly input: Input | undefined;
}

/** An object or a collection is looked for under its name and, if nothing is there, with no prefix. */
function startOf(binding: Binding, { member, source }: Root, isWhole: boolean): Start {
  const requestInput = binding.input;
  const { kind } = member.shape;
  const isCompound = !isWhole && (kind === "object" || kind === "union" || kind === "list" || kind === "dictionary");
  if (source === "body")
    return {
      key: member.notes.name ?? member.classPrefix ?? "",
      input: sourcedInput(requestInput, source, member, ""),
    };
  if (source === "header") {
    return kind === "object" && isCompound
      ? { key: "", input: undefined }
      : { key: member.key, input: sourcedInput(requestInput, source, member, "") };
  }
  const all = requestInput.from(source ?? "all");
  const input = inputAt(all, member.path) as KeyedInput | undefined;
  // A bare key cannot be an object, so it never selects the prefix: it may be a member of the same name.
  let isThere = kind === "list" ? input !== undefined : input?.hasMembers;
  if (kind === "dictionary" && input) isThere ||= holdsElements(input, kind);
  // A form says of each empty collection that it is empty, but a script may since have added rows with no prefix.
  if ((kind === "list" || kind === "dictionary") && binding.untouched(input) === "no elements")
    isThere = input?.hasMembers || !holdsElements(all, kind);
  return isThere || !isCompound || (member.notes.name ?? member.classPrefix) !== undefined
    ? { key: member.key, input }
    : { key: "", input: all };
}

/** Gives the target that it was bound as, whose key validation goes on from. */
export function bindRoot(binding: Binding, root: Root, owner: object, at: unknown): BindingTarget {
  const { member, source } = root;
  if (startsSchema(binding, member)) return bindForSchema(binding, (inner) => bindRoot(inner, root, owner, at));
  const { shape } = member;
  const named = rootTarget(owner, at, member, member.key, source);
  const isWhole = customBinderOf(binding, named) !== undefined;
  const { key, input } = startOf(binding, root, isWhole);
  const target = key === member.key ? named : renamed(named, key);
  const isCollection = !isWhole && (shape.kind === "list" || shape.kind === "dictionary");

  if (source === "body" && (!input || input.isNull) && !member.notes.name) {
    if (member.optional || member.hasDefault) binding.keep(target);
    else binding.fail(target, binding.culture.say("bodyRequired"));
  } else if (shape.kind === "object" && !isWhole && source !== "body") {
    makeObject(binding, target, shape, input);
    if (member.notes.mustBeSent && !isMentioned(binding, target, shape, input)) binding.absent(named);
  } else if (isCollection && source !== "body" && (!input || (key === "" && !holdsElements(input, shape.kind)))) {
    if (!binding.hasValue(named) && !member.modelled && !isNeededShape(shape))
      binding.succeed(named, fallbackOf(shape));
    binding.absent(named);
    return named;
  } else if (binding.bind(binding, target, input) === "absent") {
    binding.absent(named);
    return named;
  }
  return target;
}
