import type { ComponentChildren } from "preact";
import type { Class } from "../../model/class.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import type { Shape } from "../../model/shape/shape.ts";
import { ModelStateDictionary, type ModelState } from "../../model/state/model-state.ts";
import { CookieTempData, type TempDataDictionary } from "../security/temp-data.ts";
import { currentView } from "../views/view.ts";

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
export interface PageMembers {
  readonly modelState: ModelStateDictionary;
  readonly tempData: TempDataDictionary;
  readonly viewData: ViewData;
  readonly httpContext: HttpContext;
  /** `shape` is an argument that the compiler adds to each call. */
  update(model: object, options: UpdateOptions, shape: Shape | undefined): Promise<boolean>;
  validate(model: object, options: UpdateOptions, shape: Shape | undefined): Promise<boolean>;
}

function withoutRequest(): PageMembers {
  const refuse = (): never => {
    throw new Error("This page model has no request, since it was made with new. Test this through pagebind/testing.");
  };
  return {
    modelState: new ModelStateDictionary(),
    tempData: new CookieTempData(),
    viewData: {},
    get httpContext() {
      return refuse();
    },
    update: refuse,
    validate: refuse,
  };
}

let constructing: PageMembers | undefined;

/** Hands the members to the constructor that `make` runs, so that initialisers can use it. */
export function constructWith<T>(members: PageMembers, make: () => T): T {
  constructing = members;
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

  readonly #members = constructing ?? withoutRequest();

  /** The errors of binding and validation. */
  get modelState(): ModelState {
    return this.#members.modelState;
  }

  /** Values for a later request, such as a message after a redirect. */
  get tempData(): TempDataDictionary {
    return this.#members.tempData;
  }

  /** Values for the layout. */
  get viewData(): ViewData {
    return this.#members.viewData;
  }

  /** The request. */
  get httpContext(): HttpContext {
    return this.#members.httpContext;
  }

  /** The view. It may use hooks and context. */
  render?(): ComponentChildren;

  /** Loads what the view needs. It runs after any handler that ends in the page, and after a row button. */
  beforeRender?(): unknown;

  /** Binds the request onto an object that you have, validates it, and tells whether the model state is valid. */
  tryUpdateModel(model: object, options?: UpdateOptions): Promise<boolean>;
  tryUpdateModel(model: object, options: UpdateOptions = {}, shape?: Shape): Promise<boolean> {
    return this.#members.update(model, options, shape);
  }

  /** Validates an object afresh, and tells whether the model state is valid. */
  tryValidateModel(model: object, options?: UpdateOptions): Promise<boolean>;
  tryValidateModel(model: object, options: UpdateOptions = {}, shape?: Shape): Promise<boolean> {
    return this.#members.validate(model, options, shape);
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
