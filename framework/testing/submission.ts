// What a browser sends for a form, as the HTML standard says.
import { randomBytes } from "node:crypto";
import { withCrLf } from "../model/markup/posted-text.ts";
import { isButton, isChoice, type Control } from "./controls.ts";
import { attributeOf, closest, has, textContent, type Element } from "./dom.ts";

type Pair = [name: string, value: string | File];

const quoted = (text: string): string => `"${text.replace(/["\r\n]/g, encodeURIComponent)}"`;

const HAS_DIRECTION = new Set("text search tel url email password hidden submit textarea".split(" "));
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
const DEFAULT_COLUMNS = 20;

function directionOf({ element, type, value }: Control): string {
  const says = (candidate: Element) => /^(ltr|rtl|auto)$/i.test(attributeOf(candidate, "dir") ?? "");
  if (type === "tel" && !says(element)) return "ltr";
  const source = says(element) ? element : closest(element, says);
  if (!source) return "ltr";
  const direction = attributeOf(source, "dir")!;
  if (direction.toLowerCase() !== "auto") return direction;
  return RIGHT_TO_LEFT.test(source === element ? value : textContent(source)) ? "rtl" : "ltr";
}

/** Where a browser breaks lines depends on its layout. We take a line to hold `cols` characters. */
function wrapped({ element, value }: Control): string {
  if (attributeOf(element, "wrap")?.toLowerCase() !== "hard") return value;
  const hides = (candidate: Element) => has(candidate, "hidden") || candidate.tagName === "datalist";
  if (hides(element) || closest(element, hides)) return value;
  const columns = Math.max(Number.parseInt(attributeOf(element, "cols") ?? ""), 0) || DEFAULT_COLUMNS;
  const row = new RegExp(`.{1,${columns}}(?: +|$)|.{${columns}}`, "gsu");
  return value.replace(/[^\r\n]+/g, (line) => line.match(row)!.join("\n"));
}

function valuesOf(control: Control): (string | File)[] {
  const { type, name, value, options, files } = control;
  if (isChoice(control)) return control.checked ? [value] : [];
  if (type === "select") return options.filter(({ selected, disabled }) => selected && !disabled).map((o) => o.value);
  if (type === "file") return files.length > 0 ? files : [new File([], "")];
  if (type === "hidden" && name.toLowerCase() === "_charset_") return ["UTF-8"];
  return [type === "textarea" ? wrapped(control) : value];
}

function pairsOf(control: Control): Pair[] {
  const { element, type, name } = control;
  // An image button sends where it was pressed, which for the keyboard is its corner.
  if (type === "image") return ["x", "y"].map((axis) => [name ? `${name}.${axis}` : axis, "0"]);
  if (name === "") return [];
  const pairs = valuesOf(control).map((value): Pair => [name, value]);
  const dirname = attributeOf(element, "dirname");
  if (!dirname || element.tagName === "button" || !HAS_DIRECTION.has(type)) return pairs;
  const direction: Pair = [dirname, directionOf(control)];
  // Chromium sends the direction of a submit button before its value.
  return type === "submit" ? [direction, ...pairs] : [...pairs, direction];
}

function asTexts(pairs: readonly Pair[]): [string, string][] {
  return pairs.map(([name, value]) => [name, typeof value === "string" ? value : withCrLf(value.name)]);
}

const urlEncoded = (pairs: readonly Pair[]): string => new URLSearchParams(asTexts(pairs)).toString();

function multipart(pairs: readonly Pair[]): RequestInit {
  const boundary = `----pagebind${randomBytes(8).toString("hex")}`;
  const parts = pairs.flatMap(([name, value]) => {
    const file =
      typeof value === "string"
        ? ""
        : `; filename=${quoted(value.name)}\r\nContent-Type: ${value.type || "application/octet-stream"}`;
    return [`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}\r\n\r\n`, value, "\r\n"];
  });
  return {
    body: new Blob([...parts, `--${boundary}--\r\n`]),
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
  };
}

function encoded(pairs: readonly Pair[], enctype: string, form: Element): RequestInit {
  if (enctype === "multipart/form-data") return multipart(pairs);
  if (enctype !== "text/plain")
    return { body: urlEncoded(pairs), headers: { "content-type": "application/x-www-form-urlencoded" } };
  // Chromium writes plain text only if the form itself posts, whatever its button says.
  const isPlain = attributeOf(form, "method")?.toLowerCase() === "post";
  const lines = asTexts(pairs).map(([name, text]) => `${name}=${text}\r\n`);
  return { body: isPlain ? lines.join("") : urlEncoded(pairs), headers: { "content-type": enctype } };
}

/** Undefined for a form that only closes its dialog. `baseUrl` is what the page's relative URLs start from. */
export function submission(
  controls: readonly Control[],
  submitter: Control,
  pageUrl: URL,
  baseUrl: URL,
): [URL, RequestInit] | undefined {
  const setting = (name: string) =>
    attributeOf(submitter.element, `form${name}`) ?? attributeOf(submitter.form!, name) ?? "";
  const method = setting("method").toLowerCase();
  if (method === "dialog") return undefined;
  const pairs = controls
    .filter((control) => control.form === submitter.form && !control.disabled)
    .filter((control) => control === submitter || !isButton(control))
    .flatMap(pairsOf)
    .map(([name, value]): Pair => [withCrLf(name), typeof value === "string" ? withCrLf(value) : value]);
  const url = new URL(setting("action").trim() || pageUrl, baseUrl);
  if (method !== "post") return [Object.assign(url, { search: urlEncoded(pairs) }), {}];
  return [url, { method: "POST", ...encoded(pairs, setting("enctype").toLowerCase(), submitter.form!) }];
}
