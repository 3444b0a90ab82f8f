import type * as ts from "typescript/ast";
import { attribute, attributeName, isUrlAttribute, VOID_ELEMENTS } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import { FIELD_ATTRIBUTES, isHelperAttribute } from "../html/helper-attributes.ts";
import type { NameCheck } from "./check-names.ts";
import { checkTag } from "./check-tag.ts";
import { isJsx, isNamed, tagOf, type Attribute, type JsxNode, type Tag } from "./jsx-parts.ts";
import { RUNTIME, type ModuleOutput, type Piece } from "./module-output.ts";
import { referencePieces } from "./write-reference.ts";

const ALWAYS_HELPED = new Set(["html", "form", "button", "select", "option", "textarea"]);
const RAW_TEXT = new Set(["script", "style"]);
const text = JSON.stringify;

/** Constant HTML, with the code of the values that go between its strings. */
class Template {
  readonly strings = [""];
  readonly values: Piece[][] = [];

  html(html: string): void {
    this.strings[this.strings.length - 1] += html;
  }

  value(...pieces: Piece[]): void {
    this.values.push(pieces);
    this.strings.push("");
  }
}

const hasHelperAttribute = ({ attributes }: Tag): boolean =>
  attributes.filter(isNamed).some(({ name }) => isHelperAttribute(name));

/** Only at run time can it be known what a spread holds. */
function needsVNode({ isComponent, attributes }: Tag): boolean {
  return (
    isComponent ||
    attributes.some((item) => !isNamed(item) || item.name === "children" || item.name === "dangerouslySetInnerHTML")
  );
}

function needsHelper(tag: Tag): boolean {
  const type = tag.attributes.filter(isNamed).find(({ name }) => name === "type");
  const joinsForm =
    tag.name === "input" && type && [undefined, "submit", "file"].includes(type.constant as string | undefined);
  return joinsForm || ALWAYS_HELPED.has(tag.name) || hasHelperAttribute(tag);
}

/** Compiles server JSX to Preact's string templates. */
export class JsxWriter {
  constructor(
    private readonly output: ModuleOutput,
    private readonly names: NameCheck,
  ) {}

  /** Gives the expressions that stay in place, which may hold more JSX. */
  write(node: JsxNode): ts.Node[] {
    const pieces = this.#expression(this.#read(node));
    this.output.replace(node, pieces);
    return pieces.filter((piece) => typeof piece !== "string");
  }

  #read(node: JsxNode): Tag {
    const tag = tagOf(node);
    checkTag(this.output, this.names, tag);
    return tag;
  }

  #expression(tag: Tag): Piece[] {
    if (needsVNode(tag)) return this.#vnode(tag);
    const template = new Template();
    this.#element(tag, template);
    return this.#template(template);
  }

  #template({ strings, values }: Template): Piece[] {
    return [
      `${RUNTIME}.template(${this.output.constant(text(strings))}`,
      ...values.flatMap((value) => [", ", ...value]),
      ")",
    ];
  }

  #value({ node, name, value, constant }: Attribute): Piece[] {
    if (value && FIELD_ATTRIBUTES.includes(name)) return referencePieces(this.output, this.names, node, value);
    return constant === undefined && value ? ["(", value, ")"] : [text(constant) ?? "undefined"];
  }

  #props(attributes: Tag["attributes"]): Piece[] {
    return attributes.flatMap((item) =>
      isNamed(item) ? [`${text(item.name)}: `, ...this.#value(item), ", "] : ["...", item.expression, ", "],
    );
  }

  /** A component may look into its children or clone them, so the elements right under it stay vnodes. */
  #vnode(tag: Tag): Piece[] {
    const children = tag.children.map((child): Piece[] => {
      if (typeof child === "string") return [text(child)];
      if (!isJsx(child)) return ["(", child, ")"];
      const inner = this.#read(child);
      return tag.isComponent && inner.name && !hasHelperAttribute(inner) ? this.#vnode(inner) : this.#expression(inner);
    });
    const value = children.length === 1 ? children[0]! : ["[", ...children.flatMap((child) => [...child, ", "]), "]"];
    const start = `${RUNTIME}.vnode(${tag.isComponent ? tag.name : text(tag.name)}, { `;
    return [start, ...this.#props(tag.attributes), ...(children.length > 0 ? ["children: ", ...value] : []), " })"];
  }

  #children({ name, children }: Tag, template: Template): void {
    for (const child of children) {
      if (typeof child === "string") template.html(RAW_TEXT.has(name) ? child : escapeHtml(child));
      else if (isJsx(child)) this.#element(this.#read(child), template);
      else template.value(`${RUNTIME}.child((`, child, "))");
    }
  }

  #element(tag: Tag, template: Template): void {
    if (needsVNode(tag)) return template.value(...this.#vnode(tag));
    if (needsHelper(tag)) return template.value(...this.#helped(tag));
    if (!tag.name) return this.#children(tag, template);

    template.html(`<${tag.name}`);
    for (const item of tag.attributes.filter(isNamed).filter(({ name }) => name !== "key" && name !== "ref")) {
      const name = attributeName(item.name);
      const isUrl = isUrlAttribute(name) && (item.constant === undefined || String(item.constant).startsWith("~/"));
      if (item.constant !== undefined && !isUrl) template.html(attribute(name, item.constant));
      else template.value(`${RUNTIME}.${isUrl ? "url" : "attribute"}(${text(name)}, `, ...this.#value(item), ")");
    }
    template.html(">");
    if (VOID_ELEMENTS.has(tag.name)) return;
    this.#children(tag, template);
    template.html(`</${tag.name}>`);
  }

  #helped(tag: Tag): Piece[] {
    const attributes = tag.attributes.filter(isNamed).filter(({ name }) => name !== "key");
    const field = attributes.find(({ name }) => FIELD_ATTRIBUTES.includes(name));
    const isConstant = attributes.every((item) => item === field || item.constant !== undefined);
    const [start, end] = [
      `new ${RUNTIME}.HelpedElement(${text(tag.name)}, `,
      `, ${text(this.output.placeOf(tag.node))})`,
    ];
    const constants = Object.fromEntries(attributes.map(({ name, constant }) => [name, constant ?? true]));
    const element = isConstant
      ? [this.output.constant(start + text(constants) + end), ", ", ...(field ? this.#value(field) : ["undefined"])]
      : [start, "{ ", ...this.#props(attributes), "}", end, ", undefined"];

    const content = new Template();
    this.#children(tag, content);
    const inside = content.values.length > 0 ? this.#template(content) : [text(content.strings[0])];
    return [`${RUNTIME}.helped(`, ...element, ...(tag.children.length > 0 ? [", ", ...inside] : []), ")"];
  }
}
