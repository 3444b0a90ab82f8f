import type { Culture } from "../../model/culture/culture.ts";
import type { Command, RowCommand } from "../../model/markup/command.ts";
import type { FormIdentity } from "../../model/markup/form-field.ts";
import type { Entry } from "../../model/request/entry.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { overLimit, type Limits } from "../../model/request/limits.ts";
import type { Member, Shape } from "../../model/shape/shape.ts";
import type { FormFile } from "../../model/values/form-file.ts";
import { typeBinderOf } from "../binding/custom-binder.ts";
import { originalsField } from "../changes/track-changes.ts";
import type { PageContext } from "../handlers/page-context.ts";
import type { Resumed } from "../handlers/resume-post.ts";
import { firstText } from "../input/read-url.ts";
import { withVersion } from "../routing/file-version.ts";
import { isLocalUrl, type LinkValues } from "../routing/links.ts";
import { FieldTree } from "../views/fields/field-tree.ts";
import type { FieldTemplate, ViewRequest } from "../views/view.ts";
import type { Prepared } from "./prepare-view.ts";
import { urlLessHandler } from "./redirects.ts";

/** What has happened to the form besides binding. */
export interface FormEvents {
  /** That of a row button names the row's new position. */
  readonly command?: Command;
  readonly resumed?: Resumed;
}

/** A page and its request, as the helpers see them. */
export class PageViewRequest implements ViewRequest {
  readonly page: object;
  readonly culture: Culture;
  readonly base: string;
  readonly command: Command | undefined;
  readonly rowCommand: RowCommand | undefined;
  readonly conditions: Prepared["conditions"];
  readonly withheld: Prepared["withheld"];
  readonly steps: Prepared["steps"];
  readonly postedForm: FormIdentity | undefined;
  readonly isUnsaved: boolean;
  readonly notice: string | undefined;
  #fieldCount = 0;

  constructor(
    private readonly context: PageContext,
    { command, resumed }: FormEvents,
    { conditions, withheld, steps }: Prepared,
  ) {
    const { model, input, request, modelState } = context;
    this.page = model;
    this.culture = input.culture;
    this.base = request.address.base;
    this.command = command;
    this.rowCommand = command && "list" in command ? command : undefined;
    this.conditions = conditions;
    this.withheld = withheld;
    this.steps = steps;
    this.postedForm = (resumed?.input ?? input).body?.form?.identity;
    this.isUnsaved = command !== undefined || resumed !== undefined || !modelState.isValid;
    this.notice = resumed && input.culture.say(resumed.input ? "postResumed" : "postLost");
  }

  get bound(): readonly Member[] {
    return this.context.plan.bound;
  }

  get limits(): Limits | undefined {
    return this.context.input.body && this.context.input.limits;
  }

  get formError(): string | undefined {
    return this.context.modelState.formError;
  }

  get httpContext(): HttpContext {
    return this.context.request.httpContext;
  }

  get fieldTemplate(): FieldTemplate | undefined {
    return this.context.request.app.settings.fieldTemplate;
  }

  hasBinder(shape: Shape): boolean {
    return typeBinderOf(shape, this.context.request.app.binders) !== undefined;
  }

  get hasCultures(): boolean {
    return this.context.request.app.cultures.varies;
  }

  get nonce(): string | undefined {
    return this.context.request.nonceIfUsed;
  }

  get urlLessHandler(): string | undefined {
    const { handlerName, address } = this.context.request;
    return handlerName === "" || !address.match ? undefined : urlLessHandler(this.context);
  }

  get ownUrl(): string | undefined {
    const url = this.context.request.address.match && urlLessHandler(this.context);
    return url && isLocalUrl(url) ? url : undefined;
  }

  get query(): readonly Entry[] {
    const { input, request } = this.context;
    return request.method === "GET" || request.method === "HEAD"
      ? input.query
      : input.query.filter(({ key }) => key.toLowerCase() !== "handler");
  }

  get cultureInQuery(): string | undefined {
    return this.context.request.app.cultures.varies && firstText(this.context.input.query, "culture")
      ? this.culture.name
      : undefined;
  }

  fields(): FieldTree {
    const { plan, modelState } = this.context;
    this.#fieldCount = 0;
    return new FieldTree(this.page, plan.shape, plan.bound, modelState, this);
  }

  /** However little HTML a field has, it takes as much memory as a few hundred characters do. */
  countField(): void {
    const { limits } = this;
    if (limits && ++this.#fieldCount * 200 > limits.pageLengthLimit) throw overLimit(limits, "pageLengthLimit");
  }

  link(page: string | undefined, values: LinkValues): string {
    return this.context.request.link(this.context.plan.entry, page, values);
  }

  withVersion(url: string): string {
    const { address, app } = this.context.request;
    return withVersion(url, address, app.host.files);
  }

  token(): string {
    return this.context.request.visitor.token;
  }

  sealedFields(properties: Iterable<Member>): [name: string, value: string][] {
    const { plan } = this.context;
    const tracked = [...properties].filter((member) => member.notes.trackChanges && plan.bound.includes(member));
    return tracked.map((member) => originalsField(this.context, member));
  }

  keep(file: FormFile): Promise<string | undefined> {
    return this.context.request.app.keptUploads.keep(file, this.context.request.visitor);
  }

  scriptOf(island: string): string {
    return this.context.request.site.scriptOf(island);
  }
}
