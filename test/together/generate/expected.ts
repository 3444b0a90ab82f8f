// What the manual says that a handler sees of a value. The checks compare pagebind with this.
import { featuresOf } from "./features.ts";
import { childrenOf, isThere, objectOf } from "./kinds.ts";

/** What a predicate or a dependent load is asked about: an object in which each hidden member has its initialiser. */
export function asAsked({ members }, value) {
  const siblings = { ...value };
  const hidden = new Set();
  for (const { key, when, pageWhen, initial } of members) {
    const isHidden = pageWhen ? !value.A?.[pageWhen] : when && siblings[when.on] === when.off;
    if (!isHidden) continue;
    siblings[key] = initial;
    hidden.add(key);
  }
  return { siblings, hidden };
}

/** `merge` and `tryUpdateModel` go into such an object member by member. They replace any other value as a whole. */
export const isUpdatedInPlace = (type) => type.kind === "object" && !type.schema;

const copyOf = (value) => (Array.isArray(value) ? [...value] : { ...value });

/** What a handler sees if a form that shows `value` is saved. With `stored`, what that record becomes. */
export function settled(type, value, stored?) {
  if (type.control || !isThere(value)) return value;
  const object = objectOf(type, value);
  const before = isUpdatedInPlace(type) && isThere(stored) ? stored : undefined;
  const hidden = object && asAsked(object, value).hidden;
  const wasHidden = before && asAsked(object, before).hidden;
  const result = copyOf(value);
  for (const [key, child] of childrenOf(type, value)) {
    if (child.never) result[key] = before ? before[key] : child.initial;
    else if (hidden?.has(key)) result[key] = wasHidden?.has(key) ? before[key] : child.initial;
    else result[key] = settled(child, value[key], before?.[key]);
  }
  return result;
}

/** The same record, with nothing that a form would withhold in the values that are replaced as a whole. */
export function tidied(type, value) {
  if (!isUpdatedInPlace(type) || !isThere(value)) return settled(type, value);
  return Object.fromEntries(type.members.map((member) => [member.key, tidied(member, value[member.key])]));
}

/** The names of the members that apply, and hold a value that one of their rules refuses. */
export function refusedIn(type, value, name = "") {
  const object = isThere(value) && objectOf(type, value);
  const { siblings, hidden } = object ? asAsked(object, value) : {};
  return childrenOf(type, value).flatMap(([key, child]) => {
    if (hidden?.has(key)) return [];
    const isRefused =
      object && featuresOf(child).some(({ accepts }) => accepts?.(child, value[key], siblings) === false);
    return isRefused ? [`${name}/${key}`] : refusedIn(child, value[key], `${name}/${key}`);
  });
}
