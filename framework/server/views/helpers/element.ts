import type { Culture } from "../../../model/culture/culture.ts";
import { isEventAttribute, urlRuleOf } from "../../../model/markup/disarm.ts";
import { isReserved } from "../../../model/markup/reserved-names.ts";
import { currentValue } from "../../../model/markup/signal.ts";
import type { Declaration } from "../../../model/shape/shape.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import type { Field } from "../fields/field.ts";
import { resolve, type Reference } from "../fields/reference.ts";
import { attribute, attributeName, checkedAttribute, VOID_ELEMENTS, type Props } from "../html/attribute.ts";
import { Authored } from "../html/authored.ts";
import { flat } from "../html/flat.ts";
import type { View } from "../view.ts";
import { FIELD_ATTRIBUTES, helperAttributeProblem, isHelperAttribute, isOn } from "./asp-attributes.ts";

/** Renders what stands between an element's tags. */
export type Content = () => string;

/** Writes an element. `reference` is the value of its attribute that names a field, if it has one. */
export type Helper = (
  element: Element,
  view: View,
  reference: Reference | undefined,
  content: Content | undefined,
) => string;

/** By the elements that they write, as CSS would select them: "input[asp-for]", "[asp-add]" or "form". */
export type Helpers = Readonly<Record<string, Helper>>;

interface Stencil<T> {
  readonly declaration: Declaration;
  readonly make: unknown;
  readonly isChecked: boolean | "if given";
  readonly culture: Culture;
  readonly formCulture: Culture;
  readonly made: T;
}

/** An element in a shared component is used for many members. */
const MOST_STENCILS = 64;
const NOT_ATTRIBUTES = new Set(["children", "key", "ref", "dangerouslySetInnerHTML", "__self", "__source"]);
const ATTRIBUTE_NAME = /^[^\s"'<>/=\\\p{Cc}]+$/u;
const TRAITS = ["name", "value", "formaction"];
const NO_NAMES: readonly string[] = [];

export function isAttribute(prop: string): boolean {
  return !NOT_ATTRIBUTES.has(prop) && ATTRIBUTE_NAME.test(prop);
}

/** An event attribute from a spread may be stored data. As in Preact, HTML's own name wins over React's. */
function isWritten(prop: string, props: Props): boolean {
  if (isEventAttribute(prop) && !(props[prop] instanceof Authored)) return false;
  if ((prop === "className" && "class" in props) || (prop === "htmlFor" && "for" in props)) return false;
  return isAttribute(prop);
}

/** An element as its author wrote it. One whose attributes are all constant is made once, not for each request. */
export class Element {
  /** Plain attributes, by their names in HTML. */
  readonly written: Record<string, unknown> = Object.create(null);
  readonly asp: Record<string, unknown> = Object.create(null);
  /** The asp-* attribute that names a field. */
  readonly fieldAttribute: string | undefined;
  /** Whether its asp-* attributes describe a URL. */
  readonly isLink: boolean = false;
  /** The id of the form that it joins by its `form` attribute. */
  readonly formId: string | undefined;
  readonly isDisabled: boolean;
  /** The id that its author gave it. */
  readonly id: string | undefined;
  #stencils: Stencil<unknown>[] | undefined;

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
        this.asp[prop] = currentValue(props[prop]);
        if (FIELD_ATTRIBUTES.includes(prop)) this.fieldAttribute = prop;
        this.isLink ||= /^asp-(page|route-|all-route-data|fragment)/.test(prop);
      } else if (props[prop] !== undefined && isWritten(prop, props)) {
        const name = attributeName(tag, prop);
        this.written[name] = currentValue(props[prop]);
        this.#hasUrl ||= urlRuleOf(tag, name) !== undefined;
      }
    }
    if (tag !== "button" && isOn(this.asp["asp-refresh"])) this.written["data-refresh"] = "";
    const { form, disabled, id } = this.written;
    this.id = id === undefined ? undefined : String(id as string);
    this.formId = typeof form === "string" ? form : undefined;
    this.isDisabled = disabled !== undefined && disabled !== null && disabled !== false;
  }

  /** The field that its asp-* attribute names, as its form shows it. */
  fieldIn(view: View, reference: Reference): Field {
    const field = resolve(reference, view.fields);
    return view.scope.form?.claim(field) ?? field;
  }

  /** What `make` works out from a field's type and the culture. It is made once, for all rows and all requests. */
  stencil<T>(field: Field, view: View, make: (element: Element, field: Field, view: View) => T): T {
    const { declaration } = field;
    // One member may be shown under several parents.
    const isChecked = field.plan.isChecked && (field.optionalParent ? "if given" : true);
    const { formCulture, request } = view;
    const stencils = (this.#stencils ??= []);
    for (const known of stencils) {
      const isSame = known.declaration === declaration && known.make === make && known.isChecked === isChecked;
      if (isSame && known.culture === request.culture && known.formCulture === formCulture) return known.made as T;
    }
    const made = make(this, field, view);
    if (stencils.unshift({ declaration, make, isChecked, culture: request.culture, formCulture, made }) > MOST_STENCILS)
      stencils.pop();
    return made;
  }

  /** The written attributes, but for those that the helper writes itself. One element always gives the same list. */
  attributes(base: string, except = NO_NAMES): string {
    if (this.#html !== undefined) return this.#html;
    let html = "";
    for (const name in this.written) {
      if (except.includes(name)) continue;
      html += checkedAttribute(name, this.written[name], this.#hasUrl ? urlRuleOf(this.tag, name) : undefined, base);
    }
    return this.#hasUrl ? html : (this.#html = flat(html));
  }

  /** Each of these attributes that the author did not write, since what the author wrote wins. */
  defaults(props: Props): string {
    let html = "";
    for (const name in props)
      if (props[name] !== undefined && !(name in this.written)) html += attribute(name, props[name]);
    return html;
  }

  /** A plain attribute as a browser would read it. */
  textOf(name: string): string | undefined {
    const value = this.written[name];
    return value === undefined || value === null || value === false ? undefined : invariantText(value);
  }

  /** Tells its form of an element that the form may post, as the author wrote it. */
  noteIn({ scope: { form }, request }: View, type: string, formaction?: string): void {
    const name = this.textOf("name");
    const isButton = this.tag === "button" || /^(submit|image|button|reset)$/.test(type);
    if (form?.isPost === false && name && !this.isDisabled) form.noteName(name, isButton ? "button" : "control");
    const isTrait = this.tag === "button" || type === "hidden" || type === "submit";
    if (!form?.isPost || !isTrait || this.formId !== undefined || (name && isReserved(name))) return;
    for (const own in this.written)
      if (TRAITS.includes(own))
        form.traits.push(checkedAttribute(own, this.written[own], urlRuleOf(this.tag, own), request.base));
    form.traits.push(this.defaults({ formaction }));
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
