// What a user does to the controls of one field.
import { sanitised, takesInstead } from "../model/markup/input-value.ts";
import { withAsciiDomains } from "../model/markup/posted-text.ts";
import { invariantText } from "../model/values/value-text.ts";
import { isChoice, tick, type Control } from "./controls.ts";
import { attributeOf, has } from "./dom.ts";

interface Choice {
  readonly value: string;
  readonly labels: readonly string[];
  readonly disabled: boolean;
}

/** The options, or the boxes, that have these texts or values. */
function chosenAmong<T extends Choice>(choices: readonly T[], field: string, wanted: unknown): T[] {
  const open = choices.filter(({ disabled }) => !disabled);
  return [wanted].flat().map((value) => {
    const text = invariantText(value ?? "");
    const choice = open.find(({ labels }) => labels.includes(text)) ?? open.find((other) => other.value === text);
    if (choice) return choice;
    const known = open.map((other) => other.labels[0] ?? other.value);
    throw new Error(`"${field}" has no choice "${text}". It has: ${known.join(", ")}.`);
  });
}

function tickBoxes(field: string, value: unknown, boxes: readonly Control[], all: readonly Control[]): void {
  const isOneBox = typeof value === "boolean" && boxes.length === 1;
  const chosen = isOneBox ? boxes.filter(() => value) : chosenAmong(boxes, field, value);
  if (chosen.length === 0 && boxes.some(({ type, checked }) => type === "radio" && checked))
    throw new Error(`"${field}" is a radio button, which a user cannot untick. Choose another of its group.`);
  for (const box of boxes) if (!box.disabled) box.checked = false;
  for (const box of chosen) tick(box, all);
}

function typedInto({ type, element }: Control, field: string, value: unknown): string {
  const text = invariantText(value ?? "");
  // Only the app knows in which time zone its user would type this moment, so it goes with its own.
  if (value instanceof Date && type === "datetime-local") return text;
  // A word is no number in any culture, so it can only be there to test the server's refusal.
  if (type === "number" && /^\p{L}+$/u.test(text)) return text;
  const takes = takesInstead(type, text, (name) => attributeOf(element, name));
  if (takes) {
    const remedy = `Give it ${takes}, or send the text with client.fetch().`;
    throw new Error(`A user cannot enter "${text}" in "${field}", an input of type ${type}. ${remedy}`);
  }
  const held = sanitised(type, text, (name) => attributeOf(element, name));
  return type === "email" ? withAsciiDomains(held) : held;
}

/** `controls` are those of the field, and `all` those of the page. */
export function fillField(
  field: string,
  value: unknown,
  controls: readonly [Control, ...Control[]],
  all: readonly Control[],
): void {
  const [first] = controls;
  const isMultiple = first.type === "checkbox" || has(first.element, "multiple");
  if (first.type === "file") throw new Error(`"${field}" takes a file. Use attach().`);
  if (Array.isArray(value) && !isMultiple) throw new Error(`"${field}" takes one value, not a list.`);
  if (first.type === "select") {
    const chosen = chosenAmong(first.options, field, value);
    for (const option of first.options) option.selected = chosen.includes(option);
  } else if (isChoice(first)) tickBoxes(field, value, controls, all);
  else {
    const box = controls.find(({ disabled, element }) => !disabled && !has(element, "readonly")) ?? first;
    box.value = typedInto(box, field, value);
  }
}
