import type { SelectItem } from "../../../../model/values/select-item.ts";
import { invariantText } from "../../../../model/values/value-text.ts";

/** For each list that `selectList` has made from objects, the member that holds their values, such as "Id". */
export const valueKeys = new WeakMap<object, PropertyKey>();

/**
 * Makes the `asp-items` of a list of objects, or of plain values.
 *
 * @example <select asp-for={this.CategoryId} asp-items={selectList(categories, "Id", "Name")} />
 */
export function selectList<T>(items: Iterable<T>, value?: keyof T, text?: keyof T, group?: keyof T): SelectItem[] {
  const list = Array.from(items, (item) => ({
    value: value === undefined ? item : item[value],
    text: invariantText((text ?? value) === undefined ? item : item[(text ?? value)!]),
    group: group === undefined ? undefined : invariantText(item[group]),
  }));
  if (value !== undefined) valueKeys.set(list, value);
  return list;
}

/**
 * Makes the `asp-items` of an enum. A select for a member of that type fills itself, and needs none.
 *
 * @example <select asp-for={this.SizeCode} asp-items={enumSelectList(Size)} />
 */
export function enumSelectList(type: Readonly<Record<string, string | number>>): SelectItem[] {
  // A numeric enum also maps each value back to its name.
  const members = Object.entries(type).filter(
    ([key, value]) => !(typeof value === "string" && String(type[value]) === key && typeof type[value] === "number"),
  );
  return members.map(([text, value]) => ({ value, text }));
}
