// A form says in hidden fields how it is to be read.
import type { Culture } from "../../../model/culture/culture.ts";
import { readFormFacts, type FormIdentity } from "../../../model/markup/form-field.ts";
import { FORM_FIELD, INVARIANT_FIELD, isReserved } from "../../../model/markup/reserved-names.ts";
import type { Entry } from "../../../model/request/entry.ts";
import type { Limits } from "../../../model/request/limits.ts";
import type { Cultures } from "../cultures.ts";
import { isShownField, withUntouchedValues } from "./untouched.ts";

export interface PostedForm {
  readonly identity: FormIdentity | undefined;
  readonly entries: readonly Entry[];
  /** Whether any entry may be `untouched`. */
  readonly hasUntouched: boolean;
}

/** The visitor may have changed the site's language since the form was shown, so its own culture counts. */
export function readForm(sent: readonly Entry[], current: Culture, cultures: Cultures, limits: Limits): PostedForm {
  const hidden = sent.filter(({ key }) => isReserved(key));
  const { culture: name, identity } = readFormFacts(hidden.find(({ key }) => key === FORM_FIELD)?.text);
  // A culture that is no longer on offer is read by the strictest rules, which guess at nothing.
  const culture = name === undefined ? current : (cultures.named(name) ?? current.data);
  const named = hidden.filter(({ key }) => key.toLowerCase() === INVARIANT_FIELD.toLowerCase());
  if (culture !== current || named.length > 0) {
    const invariant = new Set(named.map(({ text }) => text.toLowerCase()));
    for (const entry of sent) entry.culture = invariant.has(entry.key.toLowerCase()) ? culture.invariant : culture;
  }
  const hasUntouched = hidden.some(isShownField);
  return { entries: hasUntouched ? withUntouchedValues(sent, limits) : sent, hasUntouched, identity };
}
