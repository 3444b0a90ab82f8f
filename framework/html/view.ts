import { randomBytes } from "node:crypto";
import { Fragment, h, type ComponentChildren } from "preact";
import { renderToString } from "preact-render-to-string";
import type { Culture } from "../model/culture.ts";
import type { Eventually } from "../model/eventually.ts";
import type { FormFile } from "../model/form-file.ts";
import type { RowCommand } from "../model/row-command.ts";
import type { LinkValues } from "../routing/links.ts";
import type { FieldTree } from "./field-tree.ts";
import type { Field } from "./field.ts";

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
  defaultButton: string | undefined;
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

/** Escaped text has no "<", and raw HTML from elsewhere cannot guess the rest. */
const MARK = `<!${randomBytes(6).toString("hex")}:`;

let current: View | undefined;

/** The view that is rendering. Rendering is synchronous, so this is never another request's. */
export function viewIfAny(): View | undefined {
  return current;
}

export function currentView(user: string): View {
  if (current) return current;
  throw new Error(`${user} works only while a page renders. In an async component, call it before the first await.`);
}

/** One rendering of a page or a fragment. */
export class View {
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
  #unsettled = 0;
  readonly #slots: (() => string)[] = [];
  readonly #pending: Promise<unknown>[] = [];
  readonly #ids = [0, 0];

  constructor(readonly request: ViewRequest) {}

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
      // Preact's useId counts in the root's __m. All our roots share one, so that ids stay unique.
      return renderToString(Object.assign(h(Fragment, null, children), { __m: this.#ids }), context);
    } finally {
      [current, this.scope] = [outerView, outerScope];
    }
  }

  /** Holds a place for HTML that depends on the rest of the page. Places are filled in the order of the document. */
  later(html: () => string): string {
    return `${MARK}${this.#slots.push(html) - 1}>`;
  }

  /** Holds a place for HTML that is not there yet. */
  awaited(promise: Promise<string>): string {
    let html = "";
    this.#unsettled++;
    const done = promise.then((result) => {
      html = result;
      this.#unsettled--;
    });
    // If the page fails first, nobody waits for this one.
    done.catch(() => {});
    this.#pending.push(done);
    return this.later(() => html);
  }

  get isWaiting(): boolean {
    return this.#unsettled > 0;
  }

  /** The autofocus attribute, for the first to ask. */
  takeFocus(): string {
    if (this.#hasFocused) return "";
    this.#hasFocused = true;
    return " autofocus";
  }

  /** Waits for async components, and for those inside them. */
  settled(): Eventually<void> {
    return this.#pending.length > 0 ? Promise.all(this.#pending.splice(0)).then(() => this.settled()) : undefined;
  }

  /** Fills the places that were held. */
  fill(html: string): string {
    let [filled, from] = ["", 0];
    for (let at = this.#slots.length > 0 ? html.indexOf(MARK) : -1; at >= 0; at = html.indexOf(MARK, from)) {
      const end = html.indexOf(">", at);
      filled += html.slice(from, at) + this.fill(this.#slots[Number(html.slice(at + MARK.length, end))]!());
      from = end + 1;
    }
    return from === 0 ? html : filled + html.slice(from);
  }
}
