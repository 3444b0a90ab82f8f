import { Fragment, h, type ComponentChildren, type VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Culture } from "../model/culture.ts";
import type { FormFile } from "../model/form-file.ts";
import type { RowCommand } from "../model/row-command.ts";
import type { LinkValues } from "../routing/links.ts";
import { escapeHtml } from "./escape.ts";
import type { FieldTree } from "./field-tree.ts";
import type { Field } from "./field.ts";
import { flat, LONGEST_PART, Output } from "./output.ts";

/** What a view needs from the request that it answers. */
export interface ViewRequest {
  readonly page: object;
  readonly culture: Culture;
  /** The path that the app is mounted at; empty at the root. */
  readonly base: string;
  /** The row button that was pressed, with the row's new position. */
  readonly rowCommand: RowCommand | undefined;
  /** The current URL without its handler, if it names one. */
  readonly urlLessHandler: string | undefined;
  /** The culture, if the query chose it. */
  readonly cultureInQuery: string | undefined;
  fields(): FieldTree;
  link(page: string | undefined, values: LinkValues): string;
  token(): string;
  /** Gives the ticket that claims the file back, or undefined if the store is full. */
  keep(file: FormFile): Promise<string | undefined>;
  scriptOf(island: string): string;
}

export interface FormScope {
  readonly isPost: boolean;
  hasFile: boolean;
  hasRowButton: boolean;
  /** The attributes that decide what the first ordinary submit button sends. */
  defaultButton: (() => string) | undefined;
}

export interface SelectScope {
  readonly isSelected: (value: string) => boolean;
  readonly wasSent: boolean;
  hasChoices: boolean;
}

/** The elements that are open around what is being rendered. */
interface Scope {
  readonly form?: FormScope;
  readonly select?: SelectScope;
  readonly inIsland?: boolean;
}

let current: View | undefined;

/** The view that is rendering. Rendering is synchronous, so this is never another request's. */
export function viewIfAny(): View | undefined {
  return current;
}

export function currentView(user: string): View {
  if (current) return current;
  throw new Error(`${user} works only while a page renders. In an async component, call it before the first await.`);
}

/** A value in a template that needs the request. It writes itself when its turn comes. */
export abstract class Hole {
  abstract write(view: View | undefined): string;

  /** Preact's renderer adds it to a string. */
  [Symbol.toPrimitive](): string {
    return this.write(current);
  }
}

/** Our own components that use no hooks, and so can be called with no renderer around them. */
export const hookless = new Set<unknown>();

type Template = VNode<{ tpl?: readonly string[]; exprs: readonly unknown[] }>;

/** One rendering of a page or a fragment. */
export class View extends Output {
  scope: Scope = {};
  /** Whether an <html> element has been rendered. If none is, the output is a fragment. */
  isDocument = false;
  readonly sections = new Map<string, string>();
  readonly renderedSections = new Set<string>();
  readonly scripts = new Set<string>();
  /** Fields with errors, in the order of their controls. */
  readonly faulty: Field[] = [];
  #fields: FieldTree | undefined;
  #hasFocused = false;
  readonly #ids = [0, 0];

  constructor(readonly request: ViewRequest) {
    super();
  }

  get fields(): FieldTree {
    return (this.#fields ??= this.request.fields());
  }

  /** The culture that a control here will be read in. A GET form makes a URL, and URLs have none. */
  get formCulture(): Culture {
    return this.scope.form?.isPost === false ? this.request.culture.invariant : this.request.culture;
  }

  render(children: ComponentChildren, context?: unknown, scope = this.scope): string {
    const [outerView, outerScope] = [current, this.scope];
    // oxlint-disable-next-line typescript/no-this-alias
    current = this;
    this.scope = scope;
    try {
      return this.#html(children, context);
    } finally {
      [current, this.scope] = [outerView, outerScope];
    }
  }

  /** Joins lists and templates itself, and hands all that needs a renderer to Preact. */
  #html(node: unknown, context: unknown): string {
    if (typeof node === "string") return escapeHtml(node);
    if (Array.isArray(node)) return this.#list(node, context);
    if (node === null || node === undefined || typeof node === "boolean") return "";
    const { type, props } = node as Template;
    if (hookless.has(type))
      return this.#html((type as (props: unknown, context: unknown) => unknown)(props, context), context);
    if (type !== Fragment || !props.tpl) {
      // Preact's useId counts in the root's __m. All our roots share one, so that ids stay unique.
      return renderToString(Object.assign(h(Fragment, null, node), { __m: this.#ids }), context);
    }
    const { tpl: strings, exprs: values } = props;
    let html = strings[0]!;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value instanceof Hole) html += value.write(this);
      else html += typeof value === "object" ? this.#html(value, context) : ((value ?? "") as string);
      html += strings[i + 1]!;
    }
    return html;
  }

  #list(nodes: readonly unknown[], context: unknown): string {
    let setAside = "";
    let html = "";
    for (const node of nodes) {
      html += this.#html(node, context);
      if (html.length < LONGEST_PART) continue;
      const run = flat(html);
      setAside += this.later(() => run);
      html = "";
    }
    return setAside + html;
  }

  /** The autofocus attribute, for the first to ask. */
  takeFocus(): string {
    if (this.#hasFocused) return "";
    this.#hasFocused = true;
    return " autofocus";
  }
}
