import { invariantText, isAtom } from "./value-text.ts";

/** One choice of a select, a radio group or a checkbox list. */
export interface SelectItem {
  value: unknown;
  text: string;
  disabled?: boolean;
  /** Items with the same group share an `<optgroup>`. */
  group?: string;
}

/** A bare value is its own text. */
export function toSelectItem(item: unknown): SelectItem {
  const isItem = typeof item === "object" && item !== null && !isAtom(item) && "text" in item;
  return isItem ? (item as SelectItem) : { value: item, text: invariantText(item) };
}
