import type * as ts from "typescript/ast";
import {
  FIELD_ATTRIBUTES,
  REFERENCE_ATTRIBUTES,
  isHelperAttribute,
} from "../../server/views/helpers/asp-attributes.ts";
import { isRawText } from "../../server/views/html/raw-text.ts";
import type { Blueprint, BlueprintAttribute } from "../../server/views/rendering/blueprint.ts";
import type { NameCheck } from "../check/check-names.ts";
import { isStep } from "../check/check-steps.ts";
import { checkTag } from "../check/check-tag.ts";
import { isJsx, isNamed, tagOf, type Attribute, type JsxNode, type Tag } from "../read/jsx-parts.ts";
import { RUNTIME, type ModuleOutput, type Piece } from "../source/module-output.ts";
import { attributeCodePieces, authored, holdsCode, rawTextPieces } from "./write-raw-text.ts";
import { referencePieces } from "./write-reference.ts";

const text = JSON.stringify;

/** Takes the code of a value, and gives its place among those of the blueprint. Neighbours with one `path` share a place. */
type AddValue = (pieces: Piece[], path?: string) => number;

/** The source of a field's name, if it is sure to mean the same when it is written again. */
function pathOf({ name, value }: Attribute): string | undefined {
  const source = FIELD_ATTRIBUTES.includes(name) ? value?.getText() : undefined;
  return source && /^[\w$.?![\]"]+$/.test(source) ? source : undefined;
}

const list = (items: Piece[][]): Piece[] => ["[", ...items.flatMap((item) => [...item, ", "]), "]"];

/** Compiles server JSX: elements to a blueprint and its values, components to Preact's own elements. */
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
    if (tag.isComponent) return this.#component(tag);
    const values: Piece[][] = [];
    let lastPath: string | undefined;
    const blueprint = this.#blueprint(tag, (pieces, path) => {
      if (path === undefined || path !== lastPath) values.push(pieces);
      lastPath = path;
      return values.length - 1;
    });
    return [`new ${RUNTIME}.CompiledElement(${this.output.constant(text(blueprint))}, `, ...list(values), ")"];
  }

  #value({ node, name, value, constant }: Attribute): Piece[] {
    if (value && REFERENCE_ATTRIBUTES.includes(name)) return referencePieces(this.output, this.names, node, value);
    return constant === undefined && value ? ["(", value, ")"] : [text(constant) ?? "undefined"];
  }

  #child(child: string | ts.Node): Piece[] {
    if (typeof child === "string") return [text(child)];
    return isJsx(child) ? this.#expression(this.#read(child)) : ["(", child, ")"];
  }

  #component(tag: Tag): Piece[] {
    const props = tag.attributes.flatMap((item) =>
      isNamed(item) ? [`${text(item.name)}: `, ...this.#value(item), ", "] : ["...", item.expression, ", "],
    );
    const children = tag.children.map((child) => this.#child(child));
    // A step that is not shown may read what has not been filled in yet.
    const isLazy = isStep(this.output.project.checker, tag) && !/\b(await|yield)\b/.test(tag.node.getText());
    if (children.length > 0)
      props.push(
        isLazy ? "children: () => " : "children: ",
        ...(children.length === 1 ? children[0]! : list(children)),
      );
    return [`${RUNTIME}.vnode(${tag.name}, { `, ...props, " })"];
  }

  #blueprint(tag: Tag, add: AddValue): Blueprint {
    const mayBeHelped = tag.attributes.some((item) => !isNamed(item) || isHelperAttribute(item.name));
    return {
      tag: tag.name,
      at: mayBeHelped ? this.output.placeOf(tag.node) : undefined,
      attributes: tag.attributes.map((item) => this.#attribute(item, add)),
      children:
        isRawText(tag.name) && tag.children.length > 0
          ? [add(this.#rawText(tag))]
          : tag.children.map((child) => this.#blueprintChild(child, add)),
    };
  }

  #attribute(item: Tag["attributes"][number], add: AddValue): BlueprintAttribute {
    if (!isNamed(item)) return { index: add(["{ ...", item.expression, " }"]) };
    const { name, constant } = item;
    const isConstant = constant !== undefined && !REFERENCE_ATTRIBUTES.includes(name);
    if (isConstant) return { name, constant };
    const code = item.value && holdsCode(name) ? attributeCodePieces(this.output, name, item.value) : undefined;
    return { name, index: add(code ?? this.#value(item), pathOf(item)) };
  }

  #blueprintChild(child: string | ts.Node, add: AddValue): Blueprint["children"][number] {
    if (typeof child === "string") return child;
    if (!isJsx(child)) return add(["(", child, ")"]);
    const tag = this.#read(child);
    return tag.isComponent ? add(this.#component(tag)) : this.#blueprint(tag, add);
  }

  #rawText({ children }: Tag): Piece[] {
    const pieces = children.map((child) => {
      if (typeof child === "string") return [authored(child)];
      return isJsx(child) ? this.#child(child) : rawTextPieces(this.output, child);
    });
    return list(pieces);
  }
}
