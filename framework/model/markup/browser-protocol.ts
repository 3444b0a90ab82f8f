// What the server and the scripts in the browser tell each other.
import type { Culture } from "../culture/culture.ts";
import type { MessageTable } from "../culture/messages.ts";

/** The name of the <meta> element that holds it, on a page with scripts. */
export const PAGE_CULTURE_META = "pagebind-culture";

/** What scripts are told of the request's culture. The browser's own Intl may differ from the server's. */
export type PageCulture = Pick<Culture, "name" | "timeZone" | "numbers"> &
  Pick<MessageTable, "sendFailed" | "sendTooLarge" | "sending" | "enterAgain">;

export function pageCultureOf({ name, timeZone, numbers, messages }: Culture): PageCulture {
  const { sendFailed, sendTooLarge, sending, enterAgain } = messages;
  return { name, timeZone, numbers, sendFailed, sendTooLarge, sending, enterAgain };
}

/** The element around an island. */
export const ISLAND_TAG = "pagebind-island";

/** Sent by the browser script with a post whose answer it will morph in. */
export const ENHANCED_HEADER = "pagebind-enhanced";
/** Its value. A script that sends "true" knows nothing of REPOST_HEADER. */
export const ENHANCED_VERSION = "2";
/** Takes the place of Location in the answer to such a post, since a script cannot see a redirect. */
export const LOCATION_HEADER = "pagebind-location";
/** The same for a 307 or 308, after which the form is posted again. */
export const REPOST_HEADER = "pagebind-repost";
