// A field under a schema posts the schema's input, and the model holds its output.
import type { Culture } from "../../../model/culture/culture.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import type { Field } from "./field.ts";

/** The standard has no way back from an output, so it is written plainly: a list with commas, a Date in ISO form. */
export function outputText(value: unknown): string {
  if (Array.isArray(value) || value instanceof Set) return Array.from(value, outputText).join(",");
  const text = invariantText(value ?? "");
  return text.startsWith("[object ") ? "" : text;
}

/** What was chosen, where the model may hold something else for it. Undefined if the model's value is to be shown. */
export function chosenTexts(field: Field, culture: Culture): string[] | undefined {
  const { shape, declaration, attempted } = field;
  const { modelled } = declaration;
  if (!modelled) return undefined;
  const isList = shape.kind === "list";
  const isConverted = modelled.converted || (isList && shape.element.modelled?.converted);
  if ((isConverted || !isList) && field.typed(culture))
    return attempted!.entries.slice(0, isList ? undefined : 1).map(({ text }) => text);
  return isConverted ? (isList ? field.items : [field.value]).map(outputText) : undefined;
}
