import type { Culture } from "../../model/culture/culture.ts";
import type { FormIdentity } from "../../model/markup/form-field.ts";
import type { RowCommand } from "../../model/markup/row-command.ts";
import type { Member } from "../../model/shape/shape.ts";
import type { FormFile } from "../../model/values/form-file.ts";
import { originalsField } from "../changes/track-changes.ts";
import type { PageContext } from "../handlers/page-context.ts";
import type { Resumed } from "../handlers/resume-post.ts";
import { firstText } from "../input/read-url.ts";
import type { LinkValues } from "../routing/links.ts";
import { FieldTree } from "../views/fields/field-tree.ts";
import type { ViewRequest } from "../views/view.ts";
import { urlLessHandler } from "./redirects.ts";

/** What has happened to the form besides binding. */
export interface FormEvents {
  /** The row button that was pressed, with the row's new position. */
  readonly rowEdit?: RowCommand;
  readonly resumed?: Resumed;
}

/** A page and its request, as the helpers see them. */
export class PageViewRequest implements ViewRequest {
  readonly page: object;
  readonly culture: Culture;
  readonly base: string;
  readonly rowCommand: RowCommand | undefined;
  readonly postedForm: FormIdentity | undefined;
  readonly isUnsaved: boolean;
  readonly notice: string | undefined;

  constructor(
    private readonly context: PageContext,
    { rowEdit, resumed }: FormEvents,
  ) {
    const { model, input, request, modelState } = context;
    this.page = model;
    this.culture = input.culture;
    this.base = request.address.base;
    this.rowCommand = rowEdit;
    this.postedForm = (resumed?.input ?? input).body?.form?.identity;
    this.isUnsaved = rowEdit !== undefined || resumed !== undefined || !modelState.isValid;
    this.notice = resumed && input.culture.say(resumed.input ? "postResumed" : "postLost");
  }

  get bound(): readonly Member[] {
    return this.context.plan.bound;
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
