import type { ComponentChildren } from "preact";
import { currentView } from "../html/view.ts";
import type { Class, HttpContext } from "../model/http-context.ts";
import { Ledger, type ModelState } from "../model/model-state.ts";
import type { Shape } from "../model/shape.ts";
import { CookieTempData, type TempDataDictionary } from "../security/temp-data.ts";

/**
 * What a page tells its layout. Add members by interface merging.
 *
 * @example declare module "pagebind" { interface ViewData { section?: "shop" | "admin" } }
 */
export interface ViewData {
  title?: string;
}

export interface UpdateOptions {
  /** What the names of its fields begin with. */
  prefix?: string;
  /** The members that may be set. */
  include?: readonly string[];
}

/** What stands behind a page model's members. */
export interface PageContext {
  readonly ledger: Ledger;
  readonly tempData: TempDataDictionary;
  readonly viewData: ViewData;
  readonly httpContext: HttpContext;
  /** `shape` is an argument that the compiler adds to each call. */
  update(model: object, options: UpdateOptions, shape: Shape | undefined): Promise<boolean>;
  validate(model: object, options: UpdateOptions, shape: Shape | undefined): Promise<boolean>;
}

function withoutRequest(): PageContext {
  const refuse = (): never => {
    throw new Error("This page model has no request, since it was made with new. Test this through pagebind/testing.");
  };
  return {
    ledger: new Ledger(),
    tempData: new CookieTempData(),
    viewData: {},
    get httpContext() {
      return refuse();
    },
    update: refuse,
    validate: refuse,
  };
}

let constructing: PageContext | undefined;

/** Hands the context to the constructor that `make` runs, so that initialisers can use it. */
export function constructWith<T>(context: PageContext, make: () => T): T {
  constructing = context;
  try {
    return make();
  } finally {
    constructing = undefined;
  }
}

/**
 * The base of a page. Its `@BindProperty` fields say what a request may set; `onGet`, `onPost` and their kin handle it.
 *
 * @example
 * export default class Hello extends PageModel {
 *   \@BindProperty Name = "";
 *   onPost() { return this.modelState.isValid ? redirectToPage("./Done") : page(); }
 *   render() { return <form method="post"><input asp-for={this.Name} /></form>; }
 * }
 */
export class PageModel {
  /** A component to use in place of the folder's layouts, or null for none. */
  static layout?: ((props: { children: ComponentChildren }) => unknown) | null;

  readonly #context = constructing ?? withoutRequest();

  /** The errors of binding and validation. */
  get modelState(): ModelState {
    return this.#context.ledger;
  }

  /** Values for a later request, such as a message after a redirect. */
  get tempData(): TempDataDictionary {
    return this.#context.tempData;
  }

  /** Values for the layout. */
  get viewData(): ViewData {
    return this.#context.viewData;
  }

  /** The request. */
  get httpContext(): HttpContext {
    return this.#context.httpContext;
  }

  /** The view. It may use hooks and context. */
  render?(): ComponentChildren;

  /** Loads what the view needs. It runs after any handler that ends in the page, and after a row button. */
  beforeRender?(): unknown;

  /** Binds the request onto an object that you have, validates it, and tells whether the model state is valid. */
  tryUpdateModel(model: object, options?: UpdateOptions): Promise<boolean>;
  tryUpdateModel(model: object, options: UpdateOptions = {}, shape?: Shape): Promise<boolean> {
    return this.#context.update(model, options, shape);
  }

  /** Validates an object afresh, and tells whether the model state is valid. */
  tryValidateModel(model: object, options?: UpdateOptions): Promise<boolean>;
  tryValidateModel(model: object, options: UpdateOptions = {}, shape?: Shape): Promise<boolean> {
    return this.#context.validate(model, options, shape);
  }
}

/** In a layout or a component, the page that is being shown. */
export function usePage<Page extends PageModel = PageModel>(): Page {
  return currentView("usePage").request.page as Page;
}

/** In a layout or a component, a service of the request. */
export function useService<T>(service: Class<T>): T {
  return (currentView("useService").request.page as PageModel).httpContext.services.get(service);
}
