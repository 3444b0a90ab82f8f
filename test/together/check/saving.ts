// Saves a form, and compares what the handler saw with what the user meant.
import { expect } from "vitest";
import { refusedIn, settled } from "../generate/expected.ts";
import { buttonsOf, HANDLERS } from "../generate/handlers.ts";
import { valueAt, withValue } from "./parts.ts";
import { plain, typeSeen } from "./properties.ts";
import { reach } from "./reached.ts";

/** Any handler that saves. */
export function chooseHandler(visit) {
  const name = visit.random.pick(buttonsOf(visit.page).filter((other) => other !== "Refuse"));
  if (HANDLERS[name].onto) visit.tidy();
  return name;
}

/** What a handler is to see, if the form shows `meant` and the record is `stored`. */
export function expectedBy(handler, { page, stored }, meant) {
  const [A] = page.type.members;
  const whole = settled(page.type, meant);
  if (handler === "Parameter" || handler === "Json") return { A: whole.A };
  if (handler === "Update") return { A: settled(A, meant.A, stored.A) };
  if (handler === "Include") {
    const included = (from) => ({ ...stored.A, ...Object.fromEntries(page.include.map((key) => [key, from[key]])) });
    return { A: included(settled(A, included(meant.A), stored.A)) };
  }
  for (const property of page.type.members.filter(({ isTracked }) => isTracked && handler === "Merge"))
    whole[property.key] = settled(property, meant[property.key], stored[property.key]);
  return whole;
}

/** Where a newly ticked choice stands in its list is not the user's to say, so that list is compared in sorted order. */
export function comparable({ unordered }, model) {
  const list = unordered && valueAt(model, unordered);
  return plain(
    list
      ? withValue(
          model,
          unordered,
          list.toSorted((a, b) => (a < b ? -1 : 1)),
        )
      : model,
  );
}

/** An edit may have made the form invalid, as when a select's parent has changed. */
export async function expectSaved(visit, handler, meant) {
  const model = expectedBy(handler, visit, meant);
  const refused = refusedIn(typeSeen(visit.page, model), model);
  let seen = await visit.press(handler);
  // The edit has made a step apply, and the user is shown it first.
  if (!seen && (await visit.form()).messages.length === 0) seen = await visit.press(handler);
  // The steps are bound for every handler, so one that takes only a part of them also hears of an unlisted choice elsewhere.
  const inSteps = visit.page.hasSteps ? refusedIn(visit.page.type, settled(visit.page.type, meant)) : [];
  if (inSteps.length > 0) {
    expect(seen?.isValid, `Whether ${handler} accepts ${inSteps.join(", ")}`).not.toBe(true);
    reach("an edit that leaves a choice unlisted");
  } else if (refused.length === 0) {
    const errors = seen?.errors ?? (await visit.form()).messages;
    const [got, wanted] = [seen?.model, model].map((whole) => comparable(visit, whole));
    expect({ errors, model: got }, `What ${handler} saw`).toEqual({ errors: {}, model: wanted });
    reach(`a whole record for ${handler}`);
  } else if (handler !== "Include" || refused.some((name) => visit.page.include.includes(name.split("/")[2]))) {
    expect(seen?.isValid, `Whether ${handler} accepts ${refused.join(", ")}`).not.toBe(true);
    reach("an edit that leaves a choice unlisted");
  }
}
