import type { Source } from "../../model/request/entry.ts";
import { hasChildren, isCollection } from "../../model/shape/children.ts";
import { fallbackOf, isNeededShape } from "../../model/shape/fallback.ts";
import { splitPath } from "../../model/shape/field-path.ts";
import type { DictionaryShape, ListShape, Member, ObjectShape } from "../../model/shape/shape.ts";
import type { BoundField } from "../../model/state/bound-field.ts";
import type { KeyedInput } from "../input/form/keyed-input.ts";
import { inputAt, type Input } from "../input/input.ts";
import { holdsElements } from "./bind-collection.ts";
import { isMentioned, makeObject, sourcedInput } from "./bind-object.ts";
import { customBinderOf } from "./bind-value.ts";
import { hasValue, type Binding } from "./binding.ts";
import { SchemaBinding } from "./schema-binding.ts";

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
  const isCompound = !isWhole && hasChildren(member.shape);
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

export function bindRoot(outer: Binding, root: Root, field: BoundField): void {
  const { member, source } = root;
  const { shape } = member;
  const binding = member.modelled ? new SchemaBinding(outer) : outer;
  binding.source = source;
  field.isDraft = binding.isForSchema;
  const isWhole = customBinderOf(binding, field) !== undefined;
  const { key, input } = startOf(binding, root, isWhole);
  // A member that the request does not mention is reported under its own name, whatever prefix was tried.
  const absent = () => {
    field.naming = member;
    binding.absent(field);
  };
  if (key !== member.key) field.naming = { key };
  if (source === "body" && (!input || input.isNull) && !member.notes.name) {
    if (!member.optional && !member.hasDefault) binding.fail(field, binding.culture.say("bodyRequired"));
  } else if (shape.kind === "object" && !isWhole && source !== "body") {
    makeObject(binding, field, shape, input);
    if (member.notes.mustBeSent && !isMentioned(binding, field, shape, input))
      binding.modelState.addFieldError(
        field,
        "missing",
        binding.culture.say("notProvided", member.key),
        "",
        member.key,
      );
  } else if (!isWhole && isCollection(shape) && source !== "body" && !mentions(input, key, shape.kind)) {
    absent();
    if (!hasValue(field) && !member.modelled && !isNeededShape(shape)) field.value = fallbackOf(shape);
  } else if (binding.bind(binding, field, input) === "absent") absent();
}

/** With no prefix, a request mentions a collection only if it has elements for it. */
function mentions(input: Input | undefined, key: string, kind: "list" | "dictionary"): input is Input {
  return input !== undefined && (key !== "" || input.structured || holdsElements(input, kind));
}

/** Binds onto an object or a collection that exists, for `tryUpdateModel`. A collection's elements are all replaced. */
export function bindOnto(binding: Binding, field: BoundField, shape: ObjectShape | ListShape | DictionaryShape): void {
  const { key, initial } = field;
  const request = binding.input;
  const input = inputAt(request.document ?? request.from("all"), splitPath(key.toLowerCase()) ?? [key]);
  if (shape.kind !== "object") {
    if (mentions(input, key, shape.kind)) binding.bind(binding, field, input);
    binding.afterwards.push(() => {
      if (!field.children) field.children = field.outcome === "made" ? [...field.fields] : undefined;
      Object.assign(field, { value: initial, isOwn: field.children !== undefined });
    });
  } else if (input?.structured && !input.fits("object")) binding.wrongKind(field);
  else makeObject(binding, field, shape, input, initial as object);
}
