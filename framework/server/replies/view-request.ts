import type { Culture } from "../../model/culture/culture.ts";
import type { RowCommand } from "../../model/markup/row-command.ts";
import type { FormFile } from "../../model/values/form-file.ts";
import type { PageContext } from "../handlers/page-context.ts";
import { firstText } from "../input/read-url.ts";
import type { LinkValues } from "../routing/links.ts";
import { FieldTree } from "../views/fields/field-tree.ts";
import type { ViewRequest } from "../views/view.ts";

/** A page and its request, as the helpers see them. */
export class PageViewRequest implements ViewRequest {
  readonly page: object;
  readonly culture: Culture;
  readonly base: string;

  constructor(
    private readonly context: PageContext,
    readonly rowCommand: RowCommand | undefined,
  ) {
    this.page = context.model;
    this.culture = context.input.culture;
    this.base = context.request.address.base;
  }

  get nonce(): string | undefined {
    return this.context.request.nonceIfUsed;
  }

  get urlLessHandler(): string | undefined {
    const { handlerName, address, input } = this.context.request;
    if (handlerName === "" || !address.match) return undefined;
    const others = input.query.filter(({ key }) => key.toLowerCase() !== "handler");
    const query = new URLSearchParams(others.map(({ key, text }) => [key, text])).toString();
    const path =
      firstText(input.route, "handler") === undefined ? address.base + address.path : this.link(undefined, {});
    return query ? `${path}?${query}` : path;
  }

  get cultureInQuery(): string | undefined {
    return this.context.request.app.cultures.varies && firstText(this.context.input.query, "culture")
      ? this.culture.name
      : undefined;
  }

  fields(): FieldTree {
    const { plan, modelState } = this.context;
    return new FieldTree(this.page, plan.shape, plan.bound, modelState, this.culture);
  }

  link(page: string | undefined, values: LinkValues): string {
    return this.context.request.link(this.context.plan.entry, page, values);
  }

  token(): string {
    return this.context.request.visitor.token;
  }

  keep(file: FormFile): Promise<string | undefined> {
    return this.context.request.app.keptUploads.keep(file, this.context.request.visitor);
  }

  scriptOf(island: string): string {
    return this.context.request.site.scriptOf(island);
  }
}
