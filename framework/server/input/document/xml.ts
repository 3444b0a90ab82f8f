import { parseXml, XmlElement, XmlError } from "@rgrove/parse-xml";
import type { Culture } from "../../../model/culture/culture.ts";
import { replaceEach } from "../../../model/replace-each.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { checkLength, overLimit, Refusal, type Limits } from "../../../model/request/limits.ts";
import { decodeDocument } from "../charset.ts";
import type { Input, Pair, Row } from "../input.ts";

const childrenOf = (element?: XmlElement) => element?.children.filter((child) => child instanceof XmlElement) ?? [];
const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** An attribute's text, or the sibling elements that share a name. */
type Content = string | XmlElement[];

class XmlInput implements Input {
  readonly structured = true;
  readonly #element: XmlElement | undefined;
  #members?: Map<string, Content>;

  constructor(
    private readonly content: Content,
    private readonly culture: Culture,
  ) {
    this.#element = typeof content === "string" ? undefined : content[0];
  }

  get isNull(): boolean {
    const attributes = Object.entries(this.#element?.attributes ?? {});
    return attributes.some(([name, text]) => name.endsWith(":nil") && (text === "true" || text === "1"));
  }

  get #text(): string {
    return this.#element?.text ?? (this.content as string);
  }

  get entries(): readonly Entry[] {
    return this.fits("scalar") ? [{ key: "", text: this.#text, source: "body", culture: this.culture }] : [];
  }

  get #isLeaf(): boolean {
    return !this.#element?.children.some((child) => child instanceof XmlElement);
  }

  fits(kind: "scalar" | "object" | "list"): boolean {
    if (kind === "list") return this.#element !== undefined;
    // Of two elements for one value, neither can be chosen without losing the other.
    if (this.#element && this.content.length > 1) return false;
    return kind === "scalar" ? this.#isLeaf : !this.#isLeaf || this.#text.trim() === "";
  }

  #named(spell: (name: string) => string): Map<string, Content> {
    const named = new Map<string, Content>();
    for (const child of childrenOf(this.#element)) {
      const name = spell(localName(child.name));
      if (!(named.get(name) as XmlElement[] | undefined)?.push(child)) named.set(name, [child]);
    }
    for (const [name, text] of Object.entries(this.#element?.attributes ?? {})) {
      if (name !== "xmlns" && !name.includes(":") && !named.has(spell(name))) named.set(spell(name), text);
    }
    return named;
  }

  member(name: string): Input | undefined {
    const content = (this.#members ??= this.#named((spelled) => spelled.toLowerCase())).get(name);
    return content === undefined ? undefined : new XmlInput(content, this.culture);
  }

  /** The children of one wrapping element, or the element itself where it is repeated or holds text. */
  rows(): readonly Row[] {
    if (!this.#element) return [];
    const isRepeated = this.content.length > 1 || (this.#isLeaf && this.#text.trim() !== "");
    const elements = isRepeated ? (this.content as XmlElement[]) : childrenOf(this.#element);
    return elements.map((element) => ({ input: new XmlInput([element], this.culture) }));
  }

  /** `<nuts>3</nuts>`, or `<Entry Key="nuts">3</Entry>` for a key that is no XML name. */
  pairs(): readonly Pair[] {
    return childrenOf(this.#element).map((child) => ({
      key: (localName(child.name) === "Entry" ? child.attributes.Key : undefined) ?? localName(child.name),
      input: new XmlInput([child], this.culture),
    }));
  }
}

const MARKUP = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<(\/?)([^\s/<>]*)([^<]*)/g;

/** The parser builds a whole tree by recursion, so the limits are checked on the text first. */
function checkLimits(text: string, limits: Limits): void {
  let [depth, values] = [0, -1];
  for (const [, closing, name, rest = ""] of text.matchAll(MARKUP)) {
    if (name?.startsWith("!")) throw new Refusal(400, "The XML has a DOCTYPE, which is not accepted. Remove it.");
    if (closing) {
      depth--;
      continue;
    }
    if (name) {
      checkLength(name, limits, "keyLengthLimit");
      const unquoted = rest.replace(/=\s*(?:"[^"]*"|'[^']*')/g, "=");
      const tag = unquoted.slice(0, unquoted.indexOf(">") + 1 || undefined);
      values += tag.split("=", limits.valueCountLimit + 2).length - 1;
      if (depth > limits.maxModelBindingRecursionDepth) throw overLimit(limits, "maxModelBindingRecursionDepth");
      if (!tag.endsWith("/>")) depth++;
    }
    if (++values > limits.valueCountLimit) throw overLimit(limits, "valueCountLimit");
  }
}

/** XML reads a tab in an attribute as a space. The parser would see to that too, but at 32 bytes of heap for each. */
function withoutTabsInAttributes(text: string): string {
  const inTag = (tag: string) =>
    tag.replace(/=\s*(?:"[^"]*"|'[^']*')|>[^]*/g, (piece) =>
      piece[0] === "=" ? replaceEach(piece, "\t", " ") : piece,
    );
  return text.includes("\t") ? text.replace(MARKUP, (markup, _, name) => (name ? inTag(markup) : markup)) : text;
}

export function readXml(bytes: Buffer, label: string | undefined, culture: Culture, limits: Limits): Input {
  if (bytes.length > limits.valueLengthLimit) throw overLimit(limits, "valueLengthLimit");
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(bytes.toString("latin1", 0, 200))?.[1];
  // XML reads each line end as LF. The parser would see to that too, but it copies the whole text for every line.
  const text = replaceEach(decodeDocument(bytes, label ?? declared).trimStart(), /\r\n?/g, "\n");
  checkLimits(text, limits);
  try {
    return new XmlInput([parseXml(withoutTabsInAttributes(text)).root!], culture);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    throw new Refusal(400, `The body is not valid XML: ${error.message.split("\n")[0]!.slice(0, 200)}.`);
  }
}
