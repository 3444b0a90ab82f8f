// asp-keep-query: the current query, less what a link or a form gives itself.
import type { Form } from "../fields/forms.ts";
import { escapeHtml } from "../html/escape.ts";
import type { View } from "../view.ts";
import { hiddenInput } from "./controls/control.ts";
import type { Element } from "./element.ts";

/** Whether a key is the name, or an element or a member of it. Both are in lower case. */
function isOf(key: string, name: string): boolean {
  return key === name || key.startsWith(`${name}[`) || key.startsWith(`${name}.`);
}

/** Puts the current query before that of the URL, but for the `given` names. */
export function withKeptQuery(url: string, given: readonly string[], { asp }: Element, { request }: View): string {
  // A handler belongs to its page.
  const names = [...given, ...(asp["asp-page"] === undefined ? [] : ["handler"])].map((name) => name.toLowerCase());
  const kept = request.query.filter(({ key }) => !names.some((name) => isOf(key.toLowerCase(), name)));
  if (kept.length === 0) return url;
  const [path, own] = url.split("?");
  return `${path}?${new URLSearchParams(kept.map(({ key, text }) => [key, text])).toString()}${own ? `&${own}` : ""}`;
}

/** A browser replaces the query of a GET form's action with its fields. These stand for what the form has no field for. */
export function keptQueryFields(url: string, { named = new Map() }: Form): string {
  const names = [...named.keys()].filter((name) => named.get(name) === "control");
  let html = "";
  for (const [key, text] of new URLSearchParams(/\?([^#]*)/.exec(url)?.[1])) {
    const folded = key.toLowerCase();
    if (names.some((name) => isOf(folded, name))) continue;
    html += hiddenInput(escapeHtml(key), text);
    // A button's value comes first, and so counts. What it has overridden is not carried further.
    if (named.has(folded)) names.push(folded);
  }
  return html;
}
