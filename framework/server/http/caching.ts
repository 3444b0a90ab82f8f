// An answer that is meant for one visitor stays out of shared caches, whatever middleware says of the site as a whole.

/** "secret" is an answer with a token or a cookie; "personal" is one that may show who is signed in. */
export type Privacy = "secret" | "personal" | undefined;

const FOR_SHARED_CACHES = /^(public|private|s-maxage|proxy-revalidate)\b/i;
const CDN_HEADER = /(^|-)cdn-cache-control$|^surrogate-control$/;

/** `wanted` is what the app itself asked for. What it says to the visitor's own browser still holds. */
export function privateCacheControl(privacy: NonNullable<Privacy>, wanted?: string | null): string {
  // With no-store, Firefox would forget what was typed when the user comes back to the page.
  if (privacy === "secret") return /\bno-store\b/i.test(wanted ?? "") ? "private, no-store" : "private, no-cache";
  const directives = wanted?.match(/(?:"[^"]*"|[^,])+/g)?.map((directive) => directive.trim()) ?? ["no-cache"];
  return ["private", ...directives.filter((directive) => !FOR_SHARED_CACHES.test(directive))].join(", ");
}

export function keepPrivate(headers: Headers, privacy: Privacy): void {
  if (!privacy) return;
  headers.set("cache-control", privateCacheControl(privacy, headers.get("cache-control")));
  for (const name of Array.from(headers.keys())) if (CDN_HEADER.test(name)) headers.delete(name);
}
