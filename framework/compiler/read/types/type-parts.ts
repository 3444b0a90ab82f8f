// Finds the place in one declared type that corresponds to a place in another.
import type { DeclaredMember, DeclaredObject, DeclaredType, DeclaredValue } from "./declared-type.ts";

/** The members of an object, or those of all the variants of a union. */
export function membersOf(type: DeclaredType | undefined): readonly DeclaredMember[] {
  if (type?.kind === "union") return type.variants.flatMap(membersOf);
  return type?.kind === "object" ? type.members : [];
}

/** The element of a list, the position of a tuple, or the value of a dictionary. */
export function partOf(type: DeclaredType | undefined, position = Infinity): DeclaredValue | undefined {
  if (type?.kind === "list") return type.tuple?.positions[position] ?? type.element;
  return type?.kind === "dictionary" ? type.value : undefined;
}

function tagsOf({ members }: DeclaredObject, tag: string): unknown[] {
  const type = members.find(({ name }) => name === tag)?.type;
  return type?.kind === "choice" ? type.choices.map(({ value }) => value) : [];
}

/** The variant of a union that has all the tags of `object`. Without one, or for another kind of type, the type itself. */
export function variantLike(object: DeclaredObject, type: DeclaredType | undefined): DeclaredType | undefined {
  if (type?.kind !== "union") return type;
  const tags = tagsOf(object, type.tag);
  const hasAll = (variant: DeclaredObject) => tags.every((tag) => tagsOf(variant, type.tag).includes(tag));
  return (tags.length > 0 ? type.variants.find(hasAll) : undefined) ?? type;
}

/** Whether a value of `given` may hold a member, at any depth, that `declared` lacks. */
export function hasUndeclared(
  given: DeclaredType,
  declared: DeclaredType,
  open: readonly DeclaredType[] = [],
): boolean {
  if (given === declared || open.some((one, i) => i % 2 === 0 && one === given && open[i + 1] === declared))
    return false;
  const within = (part: DeclaredValue | undefined, twin: DeclaredValue | undefined) =>
    part !== undefined && twin !== undefined && hasUndeclared(part.type, twin.type, [...open, given, declared]);
  if (given.kind === "union") return given.variants.some((variant) => hasUndeclared(variant, declared, open));
  if (given.kind === "list") {
    const positions = given.tuple?.positions ?? [];
    return positions.some((part, i) => within(part, partOf(declared, i))) || within(given.element, partOf(declared));
  }
  if (declared.kind === "dictionary")
    return [partOf(given), ...membersOf(given)].some((part) => within(part, declared.value));
  if (declared.kind !== "object" && declared.kind !== "union") return false;
  if (given.kind !== "object") return true;
  const twins = membersOf(variantLike(given, declared));
  return given.members.some((member) => {
    const twin = twins.find(({ name }) => name === member.name);
    return !twin || within(member, twin);
  });
}
