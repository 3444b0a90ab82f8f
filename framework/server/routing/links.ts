import { posix } from "node:path";
import { oncePer } from "../../model/lazy.ts";
import { didYouMean } from "../../model/nearest.ts";
import { invariantText } from "../../model/values/value-text.ts";
import { satisfies, type RouteValues } from "./match.ts";
import type { Routable, Router } from "./router.ts";
import { mayBeLeftOut, type Parameter, type Segment, type Template } from "./template.ts";

/** Values for a link. Those that the route has no parameter for go into the query; a list repeats its name. */
export type LinkValues = Readonly<Record<string, unknown>>;

/** The page that a link is written on. */
export interface LinkOrigin {
  readonly name: string;
  readonly values: RouteValues;
}

export function pageNamed<Page extends Routable>(router: Router<Page>, name: string, from: string): Page {
  const absolute = name.startsWith("/") ? name : posix.join(posix.dirname(from), name);
  const page = router.named(absolute);
  if (page) return page;
  const names = router.pages.map((known) => known.name);
  throw new Error(`There is no page ${absolute}.${didYouMean(absolute, names, (found) => `"${found}"`)}`);
}

const encode = (text: string): string => encodeURIComponent(text.toWellFormed());

function writeSegment(segment: Segment, values: ReadonlyMap<Parameter, string | undefined>): string {
  const last = segment.at(-1)!;
  const parts = segment.length > 1 && typeof last !== "string" && !values.get(last) ? segment.slice(0, -2) : segment;
  const write = (part: Segment[number]): string => {
    if (typeof part === "string") return encodeURI(part);
    const value = values.get(part) ?? "";
    return part.catchAll ? value.replace(/^\/+/, "").split("/").map(encode).join("/") : encode(value);
  };
  return parts.map(write).join("");
}

/** The path of a template, or the parameter for which there is no fitting value. */
function fillTemplate(template: Template, valueOf: (name: string) => string | undefined): string | Parameter {
  const values = new Map<Parameter, string | undefined>();
  for (const parameter of template.parameters) {
    const value = valueOf(parameter.name) || parameter.defaultValue;
    // A browser would resolve a segment of dots, and so leave the page.
    const isDots = (parameter.catchAll ? /(^|\/)\.\.?(\/|$)/ : /^\.\.?$/).test(value ?? "");
    if (value === undefined ? !mayBeLeftOut(parameter) : isDots || !satisfies(parameter, value)) return parameter;
    values.set(parameter, value);
  }
  const segments = [...template.segments];
  const isImplied = ([part, more]: Segment) =>
    !more && typeof part === "object" && values.get(part) === part.defaultValue;
  while (segments.length > 0 && isImplied(segments.at(-1)!)) segments.pop();
  const texts = segments.map((segment) => writeSegment(segment, values));
  const gap = texts.indexOf("");
  return gap < 0 ? `/${texts.join("/")}` : (segments[gap]![0] as Parameter);
}

/** The path of a template that has no parameters. */
const fixedPath = oncePer((template: Template) => fillTemplate(template, () => undefined));

function queryOf(values: LinkValues, template: Template): string {
  const pairs: string[] = [];
  for (const [name, value] of Object.entries(values)) {
    if (template.parameters.some((parameter) => parameter.name.toLowerCase() === name.toLowerCase())) continue;
    for (const item of Array.isArray(value) || value instanceof Set ? value : [value]) {
      if (item !== undefined && item !== null && item !== "")
        pairs.push(`${encode(name)}=${encode(invariantText(item))}`);
    }
  }
  return pairs.length > 0 ? `?${pairs.join("&")}` : "";
}

/** A link to the same page keeps its route values, up to the first one that the link changes. */
function valueReader(values: LinkValues, ambient: RouteValues | undefined): (name: string) => string | undefined {
  return (name) => {
    const key = Object.keys(values).find((given) => given.toLowerCase() === name.toLowerCase());
    if (key === undefined) return name.toLowerCase() === "handler" ? undefined : ambient?.[name];
    const text = invariantText(values[key] ?? "");
    if (text !== ambient?.[name]) ambient = undefined;
    return text;
  };
}

/** The URL of a page, by its absolute name or one relative to the origin; with no name, of the origin itself. */
export function linkTo(
  router: Router<Routable>,
  origin: LinkOrigin,
  name: string | undefined,
  values: LinkValues,
): string {
  const page = pageNamed(router, name ?? origin.name, origin.name);
  const ambient = page.name === origin.name ? origin.values : undefined;
  let best: { path: string; query: string } | undefined;
  let lacking: Parameter | undefined;
  for (const template of router.templatesOf(page)) {
    const path =
      template.parameters.length > 0 ? fillTemplate(template, valueReader(values, ambient)) : fixedPath(template);
    const query = queryOf(values, template);
    if (typeof path !== "string") lacking ??= path;
    else if (!best || query.length < best.query.length) best = { path, query };
  }
  if (best) return best.path + best.query;
  throw new Error(
    `A link to ${page.name} needs a value that fits {${lacking!.name}${lacking!.constraintText}}.\n` +
      `Give one with asp-route-${lacking!.name}, or among the values of redirectToPage or urlFor.`,
  );
}

/** Whether a browser that follows the URL stays on this site. */
export function isLocalUrl(url: string): boolean {
  return /^~?\/(?![/\\])/.test(url) && !/\p{Cc}/u.test(url);
}
