// Turns a blueprint, once, into constant HTML and the writers that write what goes between.
import { urlRuleOf } from "../../../model/markup/disarm.ts";
import { referenceTo } from "../fields/reference.ts";
import { FIELD_ATTRIBUTES, isHelperAttribute } from "../helpers/asp-attributes.ts";
import { isAttribute } from "../helpers/element.ts";
import { FieldRun } from "../helpers/field-run.ts";
import { HelpedElement } from "../helpers/helped-element.ts";
import { attributeName, checkedAttribute, VOID_ELEMENTS } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import { flat } from "../html/flat.ts";
import { isRawText } from "../html/raw-text.ts";
import { viewIfAny } from "../view.ts";
import {
  attributeValue,
  attributeValues,
  expand,
  type Blueprint,
  type BlueprintAttribute,
  type Values,
} from "./blueprint.ts";
import type { Context } from "./run-component.ts";

/** What a template leaves to its renderer. */
export interface Renderer {
  child(node: unknown, context: Context): string;
  element(tag: string, props: Record<string, unknown>, context: Context, at: string | undefined): string;
}

type Writer = (values: Values, context: Context) => string;

const ALWAYS_HELPED = new Set(["html", "form", "button", "input", "select", "option", "textarea"]);

/** Whether only its finished props can say what it holds: one attribute may replace another, or the children. */
function needsProps({ tag, attributes }: Blueprint): boolean {
  const names = attributes.map(({ name }) => name && attributeName(tag, name));
  const setsContent = attributes.some(({ name }) => name === "children" || name === "dangerouslySetInnerHTML");
  return isRawText(tag) || setsContent || names.includes(undefined) || new Set(names).size < names.length;
}

function needsHelper({ tag, attributes }: Blueprint): boolean {
  const mayDisable = tag === "fieldset" && attributes.some(({ name }) => name!.toLowerCase() === "disabled");
  return mayDisable || ALWAYS_HELPED.has(tag) || attributes.some(({ name }) => isHelperAttribute(name!));
}

export class Template {
  #strings = [""];
  readonly #writers: Writer[] = [];
  /** The last writer, if the next element may join it. `index` is the place of its field among the values. */
  #open: { readonly run: FieldRun; readonly index: number } | undefined;

  constructor(
    children: Blueprint["children"],
    private readonly renderer: Renderer,
  ) {
    this.#addChildren(children);
    this.#strings = this.#strings.map(flat);
  }

  write(values: Values, context: Context): string {
    const strings = this.#strings;
    const writers = this.#writers;
    let html = strings[0]!;
    for (let i = 0; i < writers.length; i++) html += writers[i]!(values, context) + strings[i + 1]!;
    return html;
  }

  #addHtml(html: string): void {
    this.#strings[this.#strings.length - 1] += html;
  }

  #addWriter(step: Writer): void {
    this.#writers.push(step);
    this.#strings.push("");
    this.#open = undefined;
  }

  #addToRun(element: HelpedElement, index: number): void {
    const before = this.#open?.index === index ? [...this.#open.run.pieces, flat(this.#strings.pop()!)] : [];
    if (before.length > 0) this.#writers.pop();
    const run = new FieldRun([...before, element]);
    this.#addWriter((values) => run.write(referenceTo(values[index], element.at)));
    this.#open = { run, index };
  }

  #addChildren(children: Blueprint["children"]): void {
    for (const child of children) {
      if (typeof child === "string") this.#addHtml(escapeHtml(child));
      else if (typeof child === "object") this.#addElement(child);
      else this.#addWriter((values, context) => this.renderer.child(values[child], context));
    }
  }

  #addElement(blueprint: Blueprint): void {
    const { tag, at, attributes, children } = blueprint;
    if (!tag) return this.#addChildren(children);
    if (needsProps(blueprint))
      return this.#addWriter((values, context) =>
        this.renderer.element(tag, expand(blueprint, values).props, context, at),
      );
    if (needsHelper(blueprint)) return this.#addHelped(blueprint);

    this.#addHtml(`<${tag}`);
    for (const item of attributes) if (isAttribute(item.name!)) this.#addAttribute(tag, item);
    this.#addHtml(">");
    if (VOID_ELEMENTS.has(tag)) return;
    this.#addChildren(children);
    this.#addHtml(`</${tag}>`);
  }

  #addAttribute(tag: string, item: BlueprintAttribute): void {
    const { index } = item;
    const name = attributeName(tag, item.name!);
    const rule = urlRuleOf(tag, name);
    const write = (value: unknown, base: string) => checkedAttribute(name, value, rule, base);
    if (index !== undefined) return this.#addWriter((values) => write(values[index], viewIfAny()?.request.base ?? ""));
    const constant = attributeValue(tag, item, []);
    const dependsOnBase = write(constant, "") !== write(constant, "/base");
    if (dependsOnBase) this.#addWriter(() => write(constant, viewIfAny()?.request.base ?? ""));
    else this.#addHtml(write(constant, ""));
  }

  #addHelped(blueprint: Blueprint): void {
    const { tag, at, attributes, children } = blueprint;
    const inside = children.length > 0 ? new Template(children, this.renderer) : undefined;
    const field = attributes.find(({ name }) => FIELD_ATTRIBUTES.includes(name!));
    const condition = attributes.find(({ name }) => name === "asp-when")?.index;
    const isConstant = attributes.every(
      (item) => item === field || item.name === "key" || item.index === undefined || item.index === condition,
    );
    const make = (values: Values) => new HelpedElement(tag, attributeValues(blueprint, values), at);
    const shared = isConstant ? make([]) : undefined;
    const index = field?.index;
    const hasCondition = attributes.some(({ name }) => name === "asp-when");
    if (shared && index !== undefined && !inside && !hasCondition) return this.#addToRun(shared, index);
    this.#addWriter((values, context) => {
      const element = shared ?? make(values);
      const reference = index === undefined ? undefined : referenceTo(values[index], element.at);
      return element.write(
        reference,
        inside && (() => inside.write(values, context)),
        condition === undefined ? undefined : values[condition],
      );
    });
  }
}
