/**
 * Something that the app depends on cannot do its work just now: a database that is locked, full or out of reach.
 * The same request may succeed later, so it gets a 503, and a form comes back with its text. The message is for the log.
 */
export class Outage extends Error {
  override readonly name = "Outage";
}

/** Finds an outage even where a library, such as an ORM, has wrapped it in an error of its own. */
export function isOutage(error: unknown, depth = 5): boolean {
  try {
    return error instanceof Outage || (error instanceof Error && depth > 0 && isOutage(error.cause, depth - 1));
  } catch {
    // What a page has thrown may itself throw when it is looked at.
    return false;
  }
}
