import { attribute, attributeName, isUrlAttribute, safeUrl, VOID_ELEMENTS, type Props } from "./attribute.ts";
import { FIELD_ATTRIBUTES, helperAttributeProblem, isHelperAttribute } from "./helper-attributes.ts";
import type { Reference } from "./reference.ts";
import type { View } from "./view.ts";

/** Renders what stands between an element's tags. */
export type Content = () => string;

/** Writes an element. `reference` is the value of its attribute that names a field, if it has one. */
export type Helper = (
  element: Element,
  view: View,
  reference: Reference | undefined,
  content: Content | undefined,
) => string;

const NOT_ATTRIBUTES = new Set(["children", "key", "ref", "dangerouslySetInnerHTML", "__self", "__source"]);
const ATTRIBUTE_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;
const NO_NAMES: readonly string[] = [];

/** An element as its author wrote it. One whose attributes are all constant is made once, not for each request. */
export class Element {
  /** Plain attributes, by their names in HTML. */
  readonly written: Record<string, unknown> = Object.create(null);
  readonly asp: Record<string, unknown> = Object.create(null);
  /** The asp-* attribute that names a field. */
  readonly fieldAttribute: string | undefined;
  /** What a helper worked out for this element last time, to use again if it is for the same member and culture. */
  memo: unknown;
  #html: string | undefined;
  #hasUrl = false;

  constructor(
    readonly tag: string,
    props: Props,
    /** Where it stands in the source. */
    readonly at = `<${tag}>`,
  ) {
    for (const prop in props) {
      if (isHelperAttribute(prop)) {
        const problem = helperAttributeProblem(tag, prop);
        if (problem) throw new Error(`${at}: ${problem}`);
        this.asp[prop] = props[prop];
        if (FIELD_ATTRIBUTES.includes(prop)) this.fieldAttribute = prop;
      } else if (!NOT_ATTRIBUTES.has(prop) && props[prop] !== undefined && ATTRIBUTE_NAME.test(prop)) {
        const name = attributeName(prop);
        this.written[name] = props[prop];
        this.#hasUrl ||= isUrlAttribute(name);
      }
    }
  }

  /** The written attributes, but for those that the helper writes itself. One element always gives the same list. */
  attributes(base: string, except = NO_NAMES): string {
    if (this.#html !== undefined) return this.#html;
    let html = "";
    for (const name in this.written) {
      if (!except.includes(name))
        html += this.#hasUrl ? checkedAttribute(name, this.written[name], base) : attribute(name, this.written[name]);
    }
    if (!this.#hasUrl) this.#html = html;
    return html;
  }

  /** Each of these attributes that the author did not write, since what the author wrote wins. */
  defaults(props: Props): string {
    let html = "";
    for (const name in props) if (!(name in this.written)) html += attribute(name, props[name]);
    return html;
  }

  /** The class attribute, with a helper's own class beside the author's. */
  classWith(own: string | undefined): string {
    const written = this.written.class;
    return written && own ? attribute("class", `${written as string} ${own}`) : attribute("class", own ?? written);
  }

  wrap(attributes: string, content = ""): string {
    return VOID_ELEMENTS.has(this.tag)
      ? `<${this.tag}${attributes}>`
      : `<${this.tag}${attributes}>${content}</${this.tag}>`;
  }
}

export function checkedAttribute(name: string, value: unknown, base: string): string {
  const isUrl = isUrlAttribute(name) && value !== null && value !== undefined && typeof value !== "boolean";
  return attribute(name, isUrl ? safeUrl(String(value as string), base) : value);
}
