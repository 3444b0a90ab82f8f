// The four properties, which are checked after every request of every run.
import { isDeepStrictEqual } from "node:util";
import { expect } from "vitest";
import { asAsked, refusedIn } from "../generate/expected.ts";
import { featuresOf } from "../generate/features.ts";
import { HANDLERS } from "../generate/handlers.ts";
import { childrenOf, isThere, objectOf } from "../generate/kinds.ts";
import { reach } from "./reached.ts";

/** Without the members that are undefined, as the probe describes a value. */
export const plain = (value) => (value === undefined ? value : JSON.parse(JSON.stringify(value)));
export const isSame = (a, b) => isDeepStrictEqual(plain(a), plain(b));

/** The page's type, with only the properties that a handler has. */
export const typeSeen = ({ type }, model) => ({ ...type, members: type.members.filter(({ key }) => key in model) });

/** Finds what no handler may see. `trusted` are the values at this place that did not come from the post. */
function leaksIn(type, value, trusted, name) {
  if (!isThere(value) || type.control || trusted.some((other) => isSame(other, value))) return [];
  const object = objectOf(type, value);
  if (type.variants && !object) return [`${name} is of no variant`];
  const children = childrenOf(type, value);
  const { siblings, hidden } = object ? asAsked(object, value) : {};
  const declared = [...children.map(([key]) => key), ...(type.variants ? ["Kind"] : []), "$"];
  const strangers = Object.keys(value).filter((key) => !declared.includes(key));
  const leaks = strangers.map((key) => `${name}/${key} is undeclared or unchosen`);
  for (const [key, child] of children) {
    const inner = trusted.flatMap((other) => (isThere(other) ? [other[key]] : []));
    // Until its schema has passed it, an object holds "" or 0 for a blank.
    const isBlank = child.isInSchema && !value[key];
    const isUnlisted =
      !isBlank && featuresOf(child).some((it) => it.withholds && !it.accepts(child, value[key], siblings));
    const why = (hidden?.has(key) && "hidden") || (child.never && "never bound") || (isUnlisted && "unlisted");
    if (!why) leaks.push(...leaksIn(child, value[key], inner, `${name}/${key}`));
    else if (![child.initial, ...inner].some((other) => isSame(other, value[key])))
      leaks.push(`${name}/${key} is ${why}, but holds ${JSON.stringify(value[key])}`);
  }
  return leaks;
}

/** 1. No handler of any kind sees a hidden, unchosen, unlisted or undeclared value, then or later. */
export function checkSightings(page, stored, sightings) {
  for (const { by, model, later, isValid } of sightings) {
    const type = typeSeen(page, model);
    // What merge gives is made of the stored record, and of what the filter saw, which has been checked.
    const trusted = HANDLERS[by]?.onto ? [stored, ...(by === "Merge" ? [sightings[0].model] : [])] : [];
    expect(leaksIn(type, model, trusted, ""), `Property 1: what ${by} saw`).toEqual([]);
    for (const again of later) expect(again, `Property 1: what ${by} kept, a while later`).toEqual(model);
    if (isValid && !trusted.length && !/filter|Draft/.test(by))
      expect(refusedIn(type, model), `Rules that a valid post to ${by} breaks`).toEqual([]);
    reach(`${isValid ? "valid" : "invalid"} for ${by}`);
    if (later.length > 1) reach("a look while the page rendered");
  }
}

/** 2. pagebind changes no object that this request did not make, except the members that tryUpdateModel may bind. */
export function checkChanges(page, stored, { changes, sightings }) {
  for (const { what, from, to } of changes) expect(to, `Property 2: ${what}`).toEqual(from);
  for (const { by, model } of sightings.filter((sighting) => /Update|Include/.test(sighting.by))) {
    const isBarred = ({ key, never }) => never || (by === "Include" && !page.include.includes(key));
    for (const { key } of page.type.members[0].members.filter(isBarred))
      expect(model.A[key], `Property 2: A.${key}, which ${by} may not bind`).toEqual(plain(stored.A[key]));
  }
}

/** 3. No visitor's input gives a 500. */
export function checkStatus(status) {
  expect(status, "Property 3: the status").toBeLessThan(500);
}

/** 4. An invalid post shows at least one message. */
export function checkMessages(form, sightings) {
  const errors = JSON.stringify(sightings.at(-1)?.errors);
  expect(form.messages, `Property 4: the messages for ${errors}`).not.toEqual([]);
  reach("a message for an invalid post");
}
