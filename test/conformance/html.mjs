// Just enough HTML to compare forms: the elements that the helpers write, and what a browser would submit.

const TAG = /<(\/?)([a-z]+)((?:\s+[^\s=>/]+(?:="[^"]*")?)*)\s*\/?>/gi;
const ATTRIBUTE = /([^\s=]+)(?:="([^"]*)")?/g;
const NAMED = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const SHOWN = new Set([
  "a",
  "button",
  "div",
  "form",
  "input",
  "label",
  "li",
  "option",
  "output",
  "select",
  "span",
  "textarea",
]);
const FLAGS = new Set(["checked", "disabled", "multiple", "selected"]);
const URLS = new Set(["action", "formaction", "href"]);

const decode = (text) =>
  text.replace(/&(?:#x([\da-f]+)|#(\d+)|(\w+));/gi, (whole, hex, decimal, name) =>
    name ? (NAMED[name] ?? whole) : String.fromCodePoint(hex ? parseInt(hex, 16) : Number(decimal)),
  );

/** Opening tags in document order, each with the text that follows it. */
export function parse(html) {
  return [...html.matchAll(TAG)]
    .filter(([, closing, tag]) => !closing && SHOWN.has(tag))
    .map((match) => {
      const [whole, , tag, attributes] = match;
      const following = /^[^<]*/.exec(html.slice(match.index + whole.length))[0];
      return {
        tag,
        attributes: Object.fromEntries(
          [...attributes.matchAll(ATTRIBUTE)].map(([, name, value = ""]) => [name, decode(value)]),
        ),
        text:
          tag === "textarea"
            ? decode(following.replace(/^\r?\n/, ""))
            : tag === "input"
              ? ""
              : decode(following).trim(),
      };
    });
}

/** One spelling for a URL: the query sorted and escaped one way. */
export function canonicalUrl(text) {
  const url = new URL(text, "http://host");
  url.searchParams.sort();
  return url.pathname + url.search + url.hash;
}

function canonicalValue(name, value, type) {
  if (FLAGS.has(name)) return "";
  if (URLS.has(name)) return canonicalUrl(value);
  if (name === "class") return value.split(/\s+/).sort().join(" ");
  if (name === "value" && /time/.test(type)) return value.replace(/\.000$/, "").replace(/(\d\d:\d\d):00$/, "$1");
  return value;
}

/** A line for each element. Hidden helpers, ARIA and the ids that ARIA points to are left out. */
export function outline(elements) {
  const twinned = new Set(
    elements.filter((e) => e.attributes.type === "checkbox" || e.tag === "select").map((e) => e.attributes.name),
  );
  const isHelper = ({ tag, text, attributes: { type, name } }) =>
    (tag === "li" && !text) || (type === "hidden" && (name?.startsWith("__") || twinned.has(name)));
  const isAria = (tag, name) =>
    /^(aria-|role$|tabindex$)/.test(name) || (name === "id" && (tag === "span" || tag === "div"));

  return elements
    .filter((element) => !isHelper(element))
    .map(({ tag, attributes, text }) => {
      const written = Object.entries(attributes)
        .filter(([name, value]) => !isAria(tag, name) && !(tag === "input" && name === "value" && value === ""))
        .map(([name, value]) => ` ${name}='${canonicalValue(name, value, attributes.type ?? "")}'`);
      return `<${tag}${written.sort().join("")}>${text}`;
    });
}

function valuesOf(element, later) {
  const { tag, attributes, text } = element;
  if (tag === "textarea") return [text];
  if (tag === "select") {
    const end = later.findIndex((e) => e.tag !== "option");
    const options = end < 0 ? later : later.slice(0, end);
    const selected = options.filter((option) => "selected" in option.attributes);
    const sent = selected.length > 0 || "multiple" in attributes ? selected : options.slice(0, 1);
    return sent.map((option) => option.attributes.value ?? option.text);
  }
  const unticked = /checkbox|radio/.test(attributes.type) && !("checked" in attributes);
  return unticked || attributes.type === "file" ? [] : [attributes.value ?? ""];
}

/** What the page's one form sends. `set` gives the first control of each name its values; `click` names a button. */
export function submission(elements, { set = {}, click }) {
  const button = elements.find((e) => e.tag === "button" && e.text === click);
  if (click && !button) throw new Error(`The form has no button "${click}".`);

  const pending = new Map(Object.entries(set));
  const fields = new URLSearchParams();
  elements.forEach((element, position) => {
    const { name } = element.attributes;
    if (!name || (element.tag === "button" && element !== button) || "disabled" in element.attributes) return;
    const values = pending.has(name) ? [pending.get(name)].flat() : valuesOf(element, elements.slice(position + 1));
    pending.delete(name);
    for (const value of values) fields.append(name, value);
  });
  if (pending.size > 0) throw new Error(`The form has no control named ${[...pending.keys()].join(", ")}.`);

  const form = elements.find((e) => e.tag === "form");
  return { action: button?.attributes.formaction ?? form.attributes.action, form: fields.toString() };
}
