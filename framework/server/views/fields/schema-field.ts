// A field under a schema posts the schema's input, and the model holds its output.
import type { Culture } from "../../../model/culture/culture.ts";
import { outputText } from "../../../model/values/value-text.ts";
import type { Field } from "./field.ts";

/** What was chosen, where the model may hold something else for it. Undefined if the model's value is to be shown. */
export function chosenTexts(field: Field, culture: Culture): string[] | undefined {
  const { shape, declaration, posted } = field;
  const { modelled } = declaration;
  if (!modelled) return undefined;
  const isList = shape.kind === "list";
  const isConverted = modelled.converted || (isList && shape.element.modelled?.converted);
  if ((isConverted || !isList) && field.typed(culture))
    return posted!.entries!.slice(0, isList ? undefined : 1).map(({ text }) => text);
  return isConverted ? (isList ? field.items : [field.value]).map(outputText) : undefined;
}
