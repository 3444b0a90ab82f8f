// All that can be worked out about a page before any request comes.
import type { Class } from "../../model/class.ts";
import { didYouMean } from "../../model/nearest.ts";
import type { Source } from "../../model/request/entry.ts";
import type { Limits } from "../../model/request/limits.ts";
import {
  annotationsOf,
  parameterKey,
  type AccessRule,
  type Annotations,
  type Requirement,
} from "../../model/shape/annotations.ts";
import { hasChildren } from "../../model/shape/children.ts";
import { classOf, isIncluded, Member, type ObjectShape, type Shape } from "../../model/shape/shape.ts";
import { membersWithin, shapesWithin, usesOf } from "../../model/shape/within.ts";
import type { Root } from "../binding/bind-root.ts";
import { isFilterClass, type Filter } from "../page-model/filters.ts";
import { foldedName } from "../routing/router.ts";
import { requirementsOf } from "../security/authorization.ts";
import type { Dependency } from "../services/dependencies.ts";
import { planSteps, type StepsPlan } from "../steps/steps.ts";
import { limitsWith, type App } from "./app.ts";
import {
  isRouted,
  type Assets,
  type HandlerDescription,
  type Layout,
  type LoadedPage,
  type PageDescription,
  type PageEntry,
} from "./description.ts";
import type { FolderSettings } from "./settings.ts";

export interface HandlerPlan {
  /** Undefined where the page is shown with no handler. */
  readonly description: HandlerDescription | undefined;
  readonly properties: readonly Root[];
  readonly parameters: readonly (Root | Dependency)[];
  readonly requirements: readonly Requirement[];
  readonly filters: readonly Filter[];
  readonly limits: Limits;
  readonly antiforgery: "page" | "api" | "off";
  readonly takesBody: boolean;
  /** Whether it is an API's whose model holds a file, and so can come from a form alone. */
  readonly needsForm: boolean;
  readonly keepsUploads: boolean;
  /** For a post to a page with steps: whether it needs all of them valid, or is for something else. */
  readonly steps: "save" | "other" | undefined;
}

export const holdsFiles = (shape: Shape): boolean =>
  [...shapesWithin(shape)].some(({ kind }) => kind === "file" || kind === "form");

function foldersOf(name: string, { settings }: App): FolderSettings[] {
  return Object.entries(settings.folders ?? {})
    .filter(([path]) => isInFolder(name, path))
    .sort(([a], [b]) => a.length - b.length)
    .map(([, folder]) => folder);
}

export function isInFolder(pageName: string, folder: string): boolean {
  return foldedName(`${pageName}/`).startsWith(foldedName(`/${folder}/`.replace(/\/+/g, "/")));
}

/** Prepares each member's rules now, so that a misplaced decorator fails before a visitor meets it. */
export function checkMember(member: Member, where: string): void {
  const { shape, notes, rules } = member;
  const inner = shape.kind === "list" ? shape.element.shape : shape.kind === "dictionary" ? shape.value.shape : shape;
  const variants = inner.kind === "union" ? inner.variants : inner.kind === "object" ? [inner] : [];
  const names = variants.flatMap(({ members }) => members.map(({ name }) => name));
  const unknown = notes.include?.find((name) => !isIncluded(name, names));
  if (unknown)
    throw new Error(
      `${where}: @Bind includes ${unknown}, which ${member.name} does not have.${didYouMean(unknown, names)}`,
    );
  if (notes.when && member.modelled && !member.modelled.isRoot && !member.modelled.omissible)
    throw new Error(
      `${where}: ${member.name} has @When, so its schema must accept an object without it.\nMake it optional there, and mark it @Required.`,
    );
  void rules;
}

export class PagePlan {
  readonly description: PageDescription;
  readonly shape: ObjectShape;
  readonly isApi: boolean;
  readonly hasView: boolean;
  readonly layouts: readonly Layout[];
  readonly assets: Assets;
  /** The properties that some request can set. */
  readonly bound: readonly Member[];
  readonly tempData: readonly Member[];
  readonly steps: StepsPlan | undefined;
  /** Whether some member has `@When`. */
  readonly hasConditions: boolean;
  readonly hasChoices: boolean;
  /** The properties that have `@When`. */
  readonly conditionalProperties: readonly Member[];
  /** By verb, then by name in lower case. */
  readonly handlers = new Map<string, Map<string, HandlerPlan>>();
  /** For a GET that no handler takes. */
  readonly viewOnly: HandlerPlan;
  /** For a button that does not save, in a form whose own action has no handler. */
  readonly commandsOnly: HandlerPlan;

  constructor(
    readonly entry: PageEntry,
    { description, layouts, assets }: LoadedPage,
    private readonly app: App,
  ) {
    const { shape, component } = description;
    this.description = description;
    this.shape = shape;
    this.isApi = shape.notes.api === true;
    this.hasView = !this.isApi && (component !== undefined || typeof this.type.prototype.render === "function");
    this.bound = shape.members.filter((member) => member.bindable && this.#bindingOf(member));
    this.tempData = shape.members.filter(({ notes }) => notes.tempData);
    this.steps = shape.notes.steps && planSteps(shape.notes.steps, this.bound, entry.file);

    // A page or a layout with a `layout` of its own ends the chain of its folders.
    const chain = [...layouts, component ?? this.type] as (Layout & { layout?: Layout | null })[];
    const last = chain.findLastIndex(({ layout }) => layout !== undefined);
    this.layouts = [...(chain[last]?.layout ? [chain[last].layout] : []), ...layouts.slice(Math.max(last, 0))];
    const used = [...assets.slice(1 + Math.max(last, 0)), ...assets.slice(0, 1)];
    this.assets = {
      styles: [...new Set(used.flatMap(({ styles }) => styles))],
      scripts: [...new Set(used.flatMap(({ scripts }) => scripts))],
    };

    for (const handler of description.handlers) {
      const byName = this.handlers.get(handler.verb) ?? new Map<string, HandlerPlan>();
      this.handlers.set(handler.verb, byName.set(handler.name.toLowerCase(), this.#plan(handler.verb, handler)));
    }
    this.viewOnly = this.#plan("GET");
    this.commandsOnly = this.#plan("POST");
    for (const member of this.bound) this.#checkHandlerNames(member);

    const parameters = this.allHandlers.flatMap((one) => one.parameters).filter((parameter) => "member" in parameter);
    const roots = [shape.self, ...parameters.map(({ member }) => member)];
    this.hasConditions = roots.some((root) => root.notes.when ?? usesOf(root.shape).conditions);
    this.hasChoices = roots.some((root) => root.notes.choices ?? usesOf(root.shape).choices);
    this.conditionalProperties = shape.members.filter(({ notes, computed }) => notes.when && !computed);
  }

  get type(): Class {
    return this.shape.class!;
  }

  /** The most bytes that any of its handlers accepts. */
  get largestBody(): number {
    return Math.max(...[this.commandsOnly, ...this.allHandlers].map(({ limits }) => limits.maxRequestBodySize));
  }

  get allHandlers(): HandlerPlan[] {
    return [...this.handlers.values()].flatMap((byName) => [...byName.values()]);
  }

  #bindingOf({ notes, private: isPrivate }: Member): Annotations["bindProperty"] {
    if (notes.bindProperty) return notes.bindProperty;
    if (notes.source || notes.binder) return { supportsGet: notes.source !== "form" && notes.source !== "body" };
    return isPrivate || notes.tempData ? undefined : this.shape.notes.bindProperty;
  }

  #checkHandlerNames(member: Member): void {
    const names = this.description.handlers.map(({ name }) => name);
    for (const wanted of member.notes.bindProperty?.handlers ?? []) {
      if (wanted === "" || isIncluded(wanted, names)) continue;
      throw new Error(
        `${this.entry.file}: ${member.name} is bound for the handler "${wanted}", which the page does not have.${didYouMean(wanted, names)}`,
      );
    }
  }

  #binds(member: Member, verb: string, handler: HandlerDescription | undefined): boolean {
    const { supportsGet, handlers } = this.#bindingOf(member)!;
    const isRead = verb === "GET" || verb === "HEAD";
    if (isRead && !supportsGet && !/route|query|header/.test(member.notes.source ?? "")) return false;
    return !handlers || (!handler && !isRead) || isIncluded(handler?.name ?? "", handlers);
  }

  #sourceOf({ notes, shape }: Member, verb: string): Source | undefined {
    if (notes.source || !this.isApi || verb === "GET" || verb === "HEAD" || verb === "DELETE")
      return notes.source as Source | undefined;
    const isCustom =
      notes.binder ?? this.app.binders.get(classOf(shape)!) ?? (shape.kind === "object" && shape.notes.binder);
    return hasChildren(shape) && !isCustom && !holdsFiles(shape) ? "body" : undefined;
  }

  #antiforgeryFor(verb: string, handler: Annotations): HandlerPlan["antiforgery"] {
    const isSafe = verb === "GET" || verb === "HEAD" || verb === "OPTIONS";
    if (isSafe || this.shape.notes.ignoreAntiforgery || handler.ignoreAntiforgery) return "off";
    return this.isApi ? "api" : "page";
  }

  #plan(verb: string, description?: HandlerDescription): HandlerPlan {
    const { app, entry, type } = this;
    const [page, own] = [this.shape.notes, description ? annotationsOf(type, description.method) : {}];
    const isMeant = (member: Member) => this.#binds(member, verb, description);
    // Every post binds the steps, or what was typed into them would be lost.
    const steps = verb === "POST" ? this.steps?.steps.flatMap(({ property }) => property ?? []) : undefined;
    const properties = this.bound
      .filter((member) => isMeant(member) || steps?.includes(member))
      .map((member): Root => ({ member, source: member.notes.source as Source | undefined }));
    const parameters = (description?.parameters ?? []).map((parameter, index): Root | Dependency => {
      const member = new Member(parameter, annotationsOf(type, parameterKey(description!.method, index)), index);
      return parameter.service ?? { member, source: this.#sourceOf(member, verb) };
    });
    const roots = [...properties, ...parameters.filter((parameter) => "member" in parameter)];
    const members = roots.flatMap(({ member }) => [member, ...membersWithin(member.shape)]);
    for (const member of members) checkMember(member, entry.file);

    const folders = foldersOf(entry.name, app);
    const access = folders.flatMap(({ allowAnonymous, authorize }): AccessRule[] => [
      ...(allowAnonymous ? ["anonymous" as const] : []),
      ...(authorize ? [authorize === true ? {} : authorize] : []),
    ]);
    const filters = [app.settings, ...folders, page, own].flatMap((level) => (level.filters ?? []) as Filter[]);
    const binders = [...members.map(({ notes }) => notes.binder as Class | undefined), ...app.binders.values()];
    const services = description?.parameters.flatMap(({ service }) => service ?? []);
    app.registry.verify(type, [type], services);
    for (const filter of filters.filter(isFilterClass)) app.registry.verify(filter);
    for (const binder of binders) if (binder?.prototype?.bind) app.registry.verify(binder as Class);

    const requirements = requirementsOf([...access, ...(page.access ?? []), ...(own.access ?? [])], app.authentication);
    // `_404` and `_error` are shown to anyone, whatever went wrong.
    const isStatusPage = !isRouted(entry);
    const where = `@RequestLimits in ${entry.file}`;
    return {
      description,
      properties,
      parameters,
      requirements: isStatusPage ? [] : requirements,
      filters: isStatusPage ? [] : filters,
      limits: limitsWith(limitsWith(app.limits, page.limits, where), own.limits, where),
      antiforgery: this.#antiforgeryFor(verb, own),
      takesBody: roots.some(({ source }) => source === "body") || members.some(({ notes }) => notes.source === "body"),
      needsForm:
        this.isApi &&
        roots.some(({ member, source }) => !source && holdsFiles(member.shape) && member.shape.kind !== "form"),
      keepsUploads: members.some(({ notes }) => notes.keepUpload),
      steps: steps && (steps.length === 0 || steps.some(isMeant) ? "save" : "other"),
    };
  }
}
