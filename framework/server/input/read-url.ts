import type { Entry } from "../../model/request/entry.ts";
import type { Limits } from "../../model/request/limits.ts";
import type { RouteValues } from "../routing/match.ts";
import type { Cookies } from "./cookies.ts";
import type { Cultures } from "./cultures.ts";
import { readUrlEncoded } from "./form/urlencoded.ts";
import { RequestInput } from "./request-input.ts";

/** `name` is in lower case, and matches in any. */
export function firstText(entries: readonly Entry[], name: string): string | undefined {
  return entries.find(({ key }) => key.length === name.length && key.toLowerCase() === name)?.text;
}

/** What a request says before its body: the route values, the query with its "?", and the culture. */
export function readUrl(
  search: string,
  { headers, cookies, routeValues }: { headers: Headers; cookies: Cookies; routeValues: RouteValues },
  { cultures, limits }: { cultures: Cultures; limits: Limits },
): RequestInput {
  const query =
    search.length > 1 ? readUrlEncoded(Buffer.from(search.slice(1)), "query", cultures.default.invariant, limits) : [];
  const culture = cultures.varies ? cultures.choose(firstText(query, "culture"), cookies, headers) : cultures.default;
  const route: Entry[] = [];
  for (const key in routeValues)
    route.push({ key, text: routeValues[key]!, source: "route", culture: culture.invariant });
  return new RequestInput(headers, route, query, culture, limits);
}
