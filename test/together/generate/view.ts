// Writes the JSX of a generated type's fields. A place has two expressions: `field` for asp-for, and `value`, the
// arguments of `at()`, which reads it even through a null.
import { writeControl } from "./controls.ts";
import { KINDS } from "./kinds.ts";

/** Declared, and so shown, in this order. */
export const inOrder = ({ members, isReversed }) => (isReversed ? members.toReversed() : members);

export class View {
  /** The components that show recursive types. */
  components = [];
  #loops = 0;

  item(place, key) {
    return { field: `${place.field}[${key}]`, value: `${place.value}, ${key}`, isInRow: true };
  }

  /** An outermost loop over objects names each row by the object itself. Any other names it by its key. */
  loop(place, write, rowType?) {
    const name = `k${this.#loops++}`;
    const isByIdentity = rowType?.kind === "object" && !place.isInRow;
    const row = isByIdentity ? { field: name, value: name, isInRow: true } : this.item(place, name);
    const rows = isByIdentity ? `(at(${place.value}) ?? [])` : `keysOf(at(${place.value}))`;
    return `{${rows}.map((${name}) => <div>${write(row)}</div>)}`;
  }

  /** An element that is one value has no message of its own, unless `Field` shows it. The list's is to show its errors. */
  element(type, place) {
    if (type.isRecursive) return `<${type.className}Fields node={${place.field}} />`;
    return type.control ? writeControl(type, place.field, false) : KINDS[type.kind].view(type, place, this);
  }

  members(object, place) {
    const shown = inOrder(object).filter(({ never }) => !never);
    return shown.map((member) => this.member(member, place)).join("\n");
  }

  member(member, owner) {
    const { key, when, pageWhen } = member;
    const place = { ...owner, field: `${owner.field}.${key}`, value: `${owner.value}, "${key}"` };
    if (member.isEdited || (member.isRecursive && place.isInRow)) return `<EditorFor asp-for={${place.field}} />`;
    const html = member.control ? writeControl(member, place.field, true) : this.#parts(member, place);
    return when || pageWhen ? `<div asp-when={${place.field}}>${html}</div>` : html;
  }

  #parts(type, place) {
    const message = `<span asp-validation-for={${place.field}} />`;
    if (!type.isRecursive) return message + KINDS[type.kind].view(type, place, this);
    const fields = this.members(type, { field: "node", value: "node" });
    this.components.push(`function ${type.className}Fields({ node }) {\n  return <div>${fields}</div>;\n}`);
    return `${message}{at(${place.value}) && <${type.className}Fields node={at(${place.value})} />}`;
  }
}
