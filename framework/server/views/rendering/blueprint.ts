// What server JSX compiles to: a constant blueprint of its elements, and the values that stand in braces.
import { Fragment, type VNode } from "preact";
import { jsx } from "preact/jsx-runtime";
import { isEventAttribute, isScriptUrl, urlRuleOf } from "../../../model/markup/disarm.ts";
import { markAsElement } from "../../../model/markup/preact-internals.ts";
import type { Props } from "../html/attribute.ts";
import { Authored } from "../html/authored.ts";

export interface BlueprintAttribute {
  /** Undefined for a spread. */
  readonly name?: string;
  readonly constant?: string | number | boolean;
  /** Its place among the values, if it is no constant. */
  readonly index?: number;
}

export interface Blueprint {
  /** Empty for a fragment. */
  readonly tag: string;
  /** Where it stands in the source, if a helper may have to say so. */
  readonly at?: string;
  readonly attributes: readonly BlueprintAttribute[];
  /** Text, the place of a value, or an element. */
  readonly children: readonly (string | number | Blueprint)[];
}

export type Values = readonly unknown[];

/** An event attribute that is written by name is the author's own, and so is a script URL that is written out. */
export function attributeValue(
  tag: string,
  { name = "", constant, index }: BlueprintAttribute,
  values: Values,
): unknown {
  const value = index === undefined ? constant : values[index];
  if (isEventAttribute(name)) return value && typeof value !== "function" ? new Authored(value) : value;
  const isOwnScript =
    typeof constant === "string" && constant.includes(":") && urlRuleOf(tag, name) && isScriptUrl(constant);
  return isOwnScript ? new Authored(value) : value;
}

export function attributeValues({ tag, attributes }: Blueprint, values: Values): Record<string, unknown> {
  let props: Record<string, unknown> = {};
  for (const item of attributes) {
    if (item.name === undefined) props = { ...props, ...(values[item.index!] as Props) };
    else props[item.name] = attributeValue(tag, item, values);
  }
  return props;
}

/** What the JSX would have been without the compiler, one level deep. */
export interface Expanded {
  type: VNode["type"];
  props: Props;
  key: unknown;
  ref: unknown;
}

export function expand(blueprint: Blueprint, values: Values): Expanded {
  const { key, ref, ...props } = attributeValues(blueprint, values);
  const children = blueprint.children.map((child) => {
    if (typeof child === "object") return new CompiledElement(child, values);
    return typeof child === "number" ? values[child] : child;
  });
  if (children.length > 0) props.children = children.length === 1 ? children[0] : children;
  return { type: blueprint.tag || Fragment, props, key, ref };
}

let disguised: { element: CompiledElement; as: Expanded } | undefined;

/** Has one element pass for another, until this is called again. */
export function disguise(next: typeof disguised): void {
  disguised = next;
}

/** A Preact element whose props are made only if something looks at them. Until then it renders from a template. */
export class CompiledElement {
  #expanded: Expanded | undefined;

  constructor(
    readonly blueprint: Blueprint,
    readonly values: Values,
  ) {}

  /** Defined once it has been looked at. Whoever looked may have changed it. */
  get expanded(): Expanded | undefined {
    return this.#expanded;
  }

  static {
    markAsElement(this.prototype);
    const expandedOf = (element: CompiledElement): Expanded =>
      disguised?.element === element ? disguised.as : (element.#expanded ??= expand(element.blueprint, element.values));
    for (const name of ["type", "props", "key", "ref"] as const) {
      Object.defineProperty(this.prototype, name, {
        get(this: CompiledElement) {
          return expandedOf(this)[name];
        },
        set(this: CompiledElement, value: never) {
          expandedOf(this)[name] = value;
        },
      });
    }
  }
}

/** A component, with its props. */
export function vnode(type: string, props: Props): VNode {
  if (!("key" in props)) return jsx(type, props);
  const { key, ...rest } = props;
  return jsx(type, rest, key as string);
}
