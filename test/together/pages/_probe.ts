// The generated pages keep their records here, and note here what their handlers and filters were given.
import { describe, revive } from "./_codec.ts";

/** By the id in the page's address. */
const visits = new Map();
/** By the name of the page: the constants that its requests share. */
const constants = new Map();

const textOf = (value) => JSON.stringify(describe(value));
const watched = (what, value) => ({ what, value, text: textOf(value) });

function freeze(value) {
  const isPlain = Array.isArray(value) || value?.constructor === Object;
  if (isPlain || value instanceof Map) for (const part of isPlain ? Object.values(value) : value.values()) freeze(part);
  return isPlain ? Object.freeze(value) : value;
}

/** A constant of a page's module. To write to a frozen one throws; a write to any other is found by `report`. */
export function shared(page, what, data, isFrozen) {
  const value = isFrozen ? freeze(revive(data)) : revive(data);
  constants.set(page, [...(constants.get(page) ?? []), watched(what, value)]);
  return value;
}

export function store(id, { page, record, settings }) {
  const value = settings.isFrozen ? freeze(revive(record)) : revive(record);
  visits.set(id, { page, settings, stored: watched("the stored record", value), sightings: [] });
}

export const forget = (id) => visits.delete(id);

const visitOf = (page) => visits.get(page.httpContext.routeValues.id);

export const settingsOf = (page) => visitOf(page).settings;

/** The record itself, as a cache would hand it out. */
export const load = (page) => visitOf(page).stored.value;

/** A copy of the record, which the handler may change. */
export const loadCopy = (page) => revive(describe(load(page)));

/** Notes what a handler or a filter holds. It keeps the objects too, as an audit that runs later would. */
export function witness(page, by, model) {
  const { isValid, errors } = page.modelState;
  visitOf(page).sightings.push({ by, isValid, errors, model: describe(model), held: model, later: [] });
}

/** Looks again at the objects that handlers have kept. A filter's may be changed by the handler that follows it. */
function lookAgain({ sightings }) {
  for (const { by, held, later } of sightings) if (by !== "filter") later.push(describe(held));
}

export const lookWhileRendering = (page) => lookAgain(visitOf(page));

/** Runs around every handler, and around the buttons that have none. */
export function filter({ page, args, httpContext }, next) {
  // The properties are not bound for these handlers, nor for a button that posts to their address.
  const bindsProperties = !/handler=(Update|Include|Parameter|Json)/.test(httpContext.request.url);
  if (httpContext.request.method !== "POST") return next();
  if (bindsProperties) witness(page, "filter", { A: page.A, B: page.B });
  else if (args.length > 0) witness(page, "filter", { A: args[0] });
  return next();
}

/** What has been seen, and which shared objects have been changed, since the last report. */
export function report(id) {
  const visit = visits.get(id);
  lookAgain(visit);
  const changes = [];
  for (const object of [visit.stored, ...(constants.get(visit.page) ?? [])]) {
    const text = textOf(object.value);
    if (text !== object.text) changes.push({ what: object.what, from: JSON.parse(object.text), to: JSON.parse(text) });
    object.text = text;
  }
  return { changes, sightings: visit.sightings.splice(0).map((sighting) => ({ ...sighting, held: undefined })) };
}
