// Results as JSON and XML. A Decimal or a bigint keeps every digit.
import { Refusal } from "../../model/request/limits.ts";
import { Decimal } from "../../model/values/decimal.ts";
import type { Naming } from "../../model/shape/json-names.ts";
import { invariantText } from "../../model/values/value-text.ts";

const DEEPEST = 200;

type Data =
  | { kind: "nothing" }
  | { kind: "text" | "bare"; text: string }
  | { kind: "list"; items: unknown[] }
  | { kind: "object"; members: [string, unknown][] };

function classify(value: unknown, depth: number): Data {
  if (depth > DEEPEST) throw new Error(`A result is nested more than ${DEEPEST} levels deep. Does it contain itself?`);
  if (typeof value === "string") return { kind: "text", text: value };
  if (typeof value === "number" && !Number.isFinite(value))
    throw new Error(`A result holds ${value}, which JSON cannot. Use null.`);
  if (value === null || value === undefined || typeof value === "function" || typeof value === "symbol")
    return { kind: "nothing" };
  if (typeof value !== "object" || value instanceof Decimal) return { kind: "bare", text: invariantText(value) };
  if (value instanceof Uint8Array) return { kind: "text", text: invariantText(value) };
  if ("toJSON" in value && typeof value.toJSON === "function") return classify(value.toJSON(), depth + 1);
  if (!(value instanceof Map) && Symbol.iterator in value)
    return { kind: "list", items: [...(value as Iterable<unknown>)] };
  const members =
    value instanceof Map
      ? Array.from(value, ([key, item]): [string, unknown] => [invariantText(key), item])
      : Object.entries(value);
  const given = members.filter(([, member]) => member !== undefined && typeof member !== "function");
  return { kind: "object", members: given };
}

function jsonMember(owner: object, [key, member]: [string, unknown], depth: number, naming?: Naming): string {
  const [name, inner] = naming?.member(owner, key) ?? [key, undefined];
  return `${JSON.stringify(name)}:${writeJson(member, inner, depth + 1)}`;
}

/** With no `naming`, members are named as declared. So is all that a `toJSON` gives. */
export function writeJson(value: unknown, given?: Naming, depth = 0): string {
  const naming = given && typeof (value as { toJSON?: unknown } | null)?.toJSON !== "function" ? given : undefined;
  const data = classify(value, depth);
  switch (data.kind) {
    case "nothing":
      return "null";
    case "text":
      return JSON.stringify(data.text);
    case "bare":
      return data.text;
    case "list":
      return `[${data.items.map((item) => writeJson(item, naming?.element, depth + 1)).join(",")}]`;
    case "object":
      return `{${data.members.map((member) => jsonMember(value as object, member, depth, naming)).join(",")}}`;
  }
}

const XML_NAME = /^[A-Za-z_][\w.-]*$/;

function xmlText(text: string, special: RegExp): string {
  // oxlint-disable-next-line no-control-regex
  if (/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/.test(text) || !text.isWellFormed()) {
    throw new Refusal(406, "The result holds a character that XML cannot. Ask for application/json.");
  }
  return text.replace(
    special,
    (mark) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;" })[mark] ?? `&#${mark.charCodeAt(0)};`,
  );
}

function classNameOf(value: unknown): string | undefined {
  const name = typeof value === "object" && classify(value, 0).kind === "object" ? value!.constructor?.name : undefined;
  return name && name !== "Object" && name !== "Map" && XML_NAME.test(name) ? name : undefined;
}

function xmlElement(name: string, value: unknown, depth: number): string {
  const [tag, key] = XML_NAME.test(name) ? [name, ""] : ["Entry", ` Key="${xmlText(name, /[&<>"\t\r\n]/g)}"`];
  const data = classify(value, depth);
  if (data.kind === "nothing")
    return `<${tag}${key} xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>`;
  let content: string;
  if (data.kind === "list")
    content = data.items.map((item) => xmlElement(classNameOf(item) ?? "Item", item, depth + 1)).join("");
  else if (data.kind === "object")
    content = data.members.map(([inner, member]) => xmlElement(inner, member, depth + 1)).join("");
  else content = xmlText(data.text, /[&<>\r]/g);
  return `<${tag}${key}>${content}</${tag}>`;
}

export function writeXml(value: unknown): string {
  const root = Array.isArray(value) ? `ArrayOf${classNameOf(value[0]) ?? "Item"}` : (classNameOf(value) ?? "Result");
  return `<?xml version="1.0" encoding="utf-8"?>${xmlElement(root, value, 0)}`;
}
