import { FieldTree } from "../html/field-tree.ts";
import type { ViewRequest } from "../html/view.ts";
import type { Culture } from "../model/culture.ts";
import type { FormFile } from "../model/form-file.ts";
import type { RowCommand } from "../model/row-command.ts";
import type { LinkValues } from "../routing/links.ts";
import { firstText, type Exchange } from "./exchange.ts";

/** An exchange, as the helpers see it. */
export class ExchangeView implements ViewRequest {
  readonly page: object;
  readonly culture: Culture;
  readonly base: string;
  readonly rowCommand: RowCommand | undefined;
  /** Whether the HTML holds something that is for this visitor alone. */
  hasToken = false;

  constructor(private readonly exchange: Exchange) {
    this.page = exchange.page;
    this.culture = exchange.culture;
    this.base = exchange.arrival.base;
    this.rowCommand = exchange.rowCommand;
  }

  get nonce(): string | undefined {
    return this.exchange.nonceIfUsed;
  }

  get urlLessHandler(): string | undefined {
    const { handlerName, arrival, sent } = this.exchange;
    if (handlerName === "" || !arrival.match) return undefined;
    const others = sent.query.filter(({ key }) => key.toLowerCase() !== "handler");
    const query = new URLSearchParams(others.map(({ key, text }) => [key, text])).toString();
    const path =
      firstText(sent.route, "handler") === undefined ? arrival.base + arrival.path : this.link(undefined, {});
    return query ? `${path}?${query}` : path;
  }

  get cultureInQuery(): string | undefined {
    return this.exchange.app.cultures.varies && firstText(this.exchange.sent.query, "culture")
      ? this.culture.name
      : undefined;
  }

  fields(): FieldTree {
    const { plan, ledger } = this.exchange;
    return new FieldTree(this.page, plan.shape, plan.bound, ledger, this.culture);
  }

  link(page: string | undefined, values: LinkValues): string {
    return this.exchange.link(page, values);
  }

  token(): string {
    this.hasToken = true;
    return this.exchange.visitor.token;
  }

  keep(file: FormFile): Promise<string | undefined> {
    return this.exchange.app.keptUploads.keep(file, this.exchange.visitor);
  }

  scriptOf(island: string): string {
    return this.exchange.arrival.site.scriptOf(island);
  }
}
