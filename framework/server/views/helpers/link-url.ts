import { invariantText } from "../../../model/values/value-text.ts";
import type { View } from "../view.ts";
import { isOn } from "./asp-attributes.ts";
import type { Element } from "./element.ts";
import { withKeptQuery } from "./kept-query.ts";

/** The URL that an element's asp-page, asp-route-* and their kin describe, if it has any. */
export function urlOf(element: Element, view: View): string | undefined {
  const { asp, tag, at, isLink } = element;
  const keepsQuery = isOn(asp["asp-keep-query"]);
  if (!isLink && !keepsQuery) return undefined;
  // A form must be read in the culture that it was written in.
  const culture = tag === "a" ? undefined : view.request.cultureInQuery;
  const values: Record<string, unknown> = culture ? { culture } : {};
  if ("asp-page-handler" in asp) values.handler = asp["asp-page-handler"];
  Object.assign(values, asp["asp-all-route-data"]);
  for (const name in asp) if (name.startsWith("asp-route-")) values[name.slice("asp-route-".length)] = asp[name];
  // A browser escapes what a fragment cannot hold, and the rest may mean something, as in #/orders?id=1.
  const fragment = asp["asp-fragment"] ? `#${invariantText(asp["asp-fragment"]).toWellFormed()}` : "";
  try {
    const url = view.request.link(asp["asp-page"] as string | undefined, values);
    return (keepsQuery ? withKeptQuery(url, Object.keys(values), element, view) : url) + fragment;
  } catch (error) {
    throw new Error(`${at}: ${(error as Error).message}`, { cause: error });
  }
}
