import type { ComponentChildren, ComponentType } from "preact";
import type { Culture } from "../../model/culture/culture.ts";
import type { Command, RowCommand } from "../../model/markup/command.ts";
import type { FormIdentity } from "../../model/markup/form-field.ts";
import type { MaybePromise } from "../../model/maybe-promise.ts";
import type { Entry } from "../../model/request/entry.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import type { Limits } from "../../model/request/limits.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import type { FormFile } from "../../model/values/form-file.ts";
import type { Conditions } from "../conditions/conditions.ts";
import type { LinkValues } from "../routing/links.ts";
import type { FieldTree } from "./fields/field-tree.ts";
import type { Field, Offer } from "./fields/field.ts";
import { Forms, type Form } from "./fields/forms.ts";
import type { AspFor } from "./fields/reference.ts";
import type { WithheldValues } from "./fields/withheld-values.ts";
import { Output } from "./output.ts";
import type { ShownSteps } from "./shown-steps.ts";

export type FieldTemplate = ComponentType<{ "asp-for": AspFor; children: ComponentChildren }>;

/** What a view needs from the request that it answers. */
export interface ViewRequest {
  readonly page: object;
  readonly culture: Culture;
  /** The path that the app is mounted at; empty at the root. */
  readonly base: string;
  /** What lets a tag past the Content-Security-Policy, if the policy asks for one. */
  readonly nonce: string | undefined;
  readonly httpContext: HttpContext;
  readonly fieldTemplate: FieldTemplate | undefined;
  /** Undefined if no member has `@When`. */
  readonly conditions: Conditions | undefined;
  /** Undefined if the handler was given all that was posted. */
  readonly withheld: WithheldValues | undefined;
  /** Set for a request with a body, whose sender can choose how long the page is. */
  readonly limits: Limits | undefined;
  readonly steps: ShownSteps | undefined;
  /** What is wrong with the form itself. */
  readonly formError: string | undefined;
  readonly command: Command | undefined;
  /** The row button that was pressed, with the row's new position. */
  readonly rowCommand: RowCommand | undefined;
  /** The current URL without its handler, if it names one. */
  readonly urlLessHandler: string | undefined;
  /** The same, whether or not it names one. Undefined on a status page. */
  readonly ownUrl: string | undefined;
  /** The current query, without the handler of a post. */
  readonly query: readonly Entry[];
  /** The culture, if the query chose it. */
  readonly cultureInQuery: string | undefined;
  /** Whether the app has several. */
  readonly hasCultures: boolean;
  /** Set if the form that was posted is one of several that name the same fields. */
  readonly postedForm: FormIdentity | undefined;
  /** Whether the page comes back with a post that is not saved. */
  readonly isUnsaved: boolean;
  /** What the posted form is to tell the user. */
  readonly notice: string | undefined;
  /** The page's properties that some request can set. */
  readonly bound: readonly Member[];
  fields(): FieldTree;
  hasBinder(shape: Shape): boolean;
  link(page: string | undefined, values: LinkValues): string;
  /** With the hash of the static file that it names, if it names one. */
  withVersion(url: string): string;
  token(): string;
  /** What a form must carry for the properties that it shows. */
  sealedFields(properties: Iterable<Member>): [name: string, value: string][];
  /** Gives the ticket that claims the file back, or undefined if the store is full. */
  keep(file: FormFile): Promise<string | undefined>;
  scriptOf(island: string): string;
}

export interface SelectScope {
  isSelected: (value: string) => boolean;
  readonly wasSent: boolean;
  hasChoices: boolean;
  /** The value that a browser falls back on: that of the first option which is not disabled. */
  first: string | undefined;
  readonly selected: Offer[];
  /** Whether an option is selected by the author's own word. */
  isAuthors: boolean;
  /** Whether it holds raw HTML, whose options cannot be known. */
  hasRawHtml: boolean;
}

/** The elements that are open around what is being rendered. */
interface Scope {
  readonly form?: Form;
  readonly select?: SelectScope;
  /** Inside a disabled fieldset, which would disable hidden fields too, they are collected here to follow it. */
  readonly afterDisabled?: string[];
  readonly inIsland?: boolean;
  readonly inStep?: boolean;
  /** Inside the markup of a member that does not apply. */
  readonly isHidden?: boolean;
  /** The name of the field whose `@UIHint` is being rendered. */
  readonly hinted?: string;
}

/** Every scope is a copy of this with some changes, so that all have one layout and are quick to read. */
export const OUTERMOST: Scope = { form: undefined, select: undefined, afterDisabled: undefined, isHidden: undefined };

let current: View | undefined;

/** The view that is rendering. Rendering is synchronous, so this is never another request's. */
export function viewIfAny(): View | undefined {
  return current;
}

export function currentView(user: string): View {
  if (current) return current;
  throw new Error(`${user} works only while a page renders. In an async component, call it before the first await.`);
}

/** A whole page has the ids that Preact would give it. A fragment joins a page that has used those. */
export function idPrefixFor(isWhole: boolean): string {
  return isWhole ? "P0" : `P${Math.random().toString(36).slice(2, 10)}`;
}

/** One rendering of a page or a fragment. */
export class View extends Output {
  scope = OUTERMOST;
  /** Whether an <html> element has been rendered. If none is, the output is a fragment. */
  isDocument = false;
  readonly sections = new Map<string, string>();
  readonly renderedSections = new Set<string>();
  readonly scripts = new Set<string>();
  /** Fields with errors, in the order of their controls. */
  readonly faulty: Field[] = [];
  /** The fields that `useField` has handed out, by their names. An element with such a name is that field's control. */
  ownControls: Map<unknown, Field> | undefined;
  hasSummary = false;
  /** Undefined until a `<Step>` is met. */
  hasCurrentStep: boolean | undefined;
  refreshButtons = 0;
  #fields: FieldTree | undefined;
  #hasFocused = false;
  #islands = 0;

  constructor(
    readonly request: ViewRequest,
    /** How the ids of `useId` begin. */
    readonly idPrefix: string,
    readonly forms: Forms,
  ) {
    super(request.limits);
  }

  get fields(): FieldTree {
    return (this.#fields ??= this.request.fields());
  }

  /** The culture that a control here will be read in. A GET form makes a URL, and URLs have none. */
  get formCulture(): Culture {
    return this.scope.form?.isPost === false ? this.request.culture.invariant : this.request.culture;
  }

  /** Runs `write` with this view as the one that is rendering. */
  within(scope: Scope, write: () => string): string {
    const outerView = current;
    const outerScope = this.scope;
    // oxlint-disable-next-line typescript/no-this-alias
    current = this;
    this.scope = scope;
    try {
      const { withheld } = this.request;
      return withheld && outerView !== this ? withheld.shownTo(write) : write();
    } finally {
      current = outerView;
      this.scope = outerScope;
    }
  }

  /** Writes at once if it can. Otherwise it holds a place, and writes later as if inside the elements that are open now. */
  whenReady<T>(value: MaybePromise<T>, write: (value: T) => string): string {
    if (!(value instanceof Promise)) return write(value);
    const { scope } = this;
    return this.awaited(value, (result) => this.within(scope, () => write(result)));
  }

  /** Each island counts its own ids, since it goes on counting in the browser. */
  nextIslandPrefix(): string {
    return `${this.idPrefix}i${this.#islands++}`;
  }

  /** The autofocus attribute, for the first to ask. */
  takeFocus(): string {
    if (this.#hasFocused) return "";
    this.#hasFocused = true;
    return " autofocus";
  }
}
