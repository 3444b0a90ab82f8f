// What the compiler tells the server about the app.
import type { ComponentChildren, FunctionComponent } from "preact";
import type { MaybePromise } from "../../model/maybe-promise.ts";
import type { MemberDeclaration, ObjectShape, Declaration } from "../../model/shape/shape.ts";
import type { NameTable } from "../../model/shape/json-names.ts";
import type { Routable } from "../routing/router.ts";
import type { Dependency } from "../services/dependencies.ts";

/** Each page's module exports its description under this name. */
export const DESCRIPTION_EXPORT = "pagebind$page";

export const NOT_FOUND_PAGE = "/_404";
export const ERROR_PAGE = "/_error";

export function isRouted({ name }: Routable): boolean {
  return name !== NOT_FOUND_PAGE && name !== ERROR_PAGE;
}

export interface ParameterDescription extends MemberDeclaration {
  /** Set for `@FromServices`. */
  readonly service?: Dependency;
}

export interface ResponseDescription {
  /** Undefined if only the running handler knows. */
  readonly status?: number;
  readonly body?: Declaration | "text";
}

export interface HandlerDescription {
  /** "onPostRemove" */
  readonly method: string;
  /** "POST" */
  readonly verb: string;
  /** "Remove", or empty. */
  readonly name: string;
  readonly parameters: readonly ParameterDescription[];
  /** For an `@Api` page. */
  readonly responses?: readonly ResponseDescription[];
  /** Which keys of its result are names of members. */
  readonly names?: NameTable;
}

export interface PageDescription {
  /** The page's properties, and its class. */
  readonly shape: ObjectShape;
  /** Set for a page with no model. */
  readonly component?: FunctionComponent;
  readonly handlers: readonly HandlerDescription[];
}

export type Layout = FunctionComponent<{ children: ComponentChildren }>;

/** URLs, from the app's root. */
export interface Assets {
  readonly styles: readonly string[];
  readonly scripts: readonly string[];
}

export interface LoadedPage {
  readonly description: PageDescription;
  /** The outermost first. */
  readonly layouts: readonly Layout[];
  /** Those of the page alone, and then those of each layout. */
  readonly assets: readonly Assets[];
}

export interface PageEntry extends Routable {
  load(): MaybePromise<LoadedPage>;
}
