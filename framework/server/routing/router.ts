import { matchTemplate, type RouteValues } from "./match.ts";
import { parseTemplate, type Segment, type Template } from "./template.ts";
import { pathSegments } from "./url-path.ts";

export interface Routable {
  /** Its file's path under the pages folder, without the ending: "/Employees/Edit". */
  readonly name: string;
  /** For errors. */
  readonly file: string;
  readonly templates: readonly string[];
}

interface Route<Page> extends Omit<RouteMatch<Page>, "values"> {
  /** Sorts the more specific route first. */
  readonly rank: string;
}

export interface RouteMatch<Page> {
  readonly page: Page;
  readonly template: Template;
  readonly values: RouteValues;
}

/** Routes are filed under their leading literal segments, so a match costs the same however many there are. */
interface Branch<Page> {
  readonly routes: Route<Page>[];
  readonly branches: Map<string, Branch<Page>>;
}

/** The same for any letter case, and for both ways of writing an accent. */
export const foldedName = (name: string): string => name.toLowerCase().normalize();

function literalOf(segment: Segment): string | undefined {
  return segment.length === 1 && typeof segment[0] === "string" ? segment[0].toLowerCase() : undefined;
}

function rankOf(segment: Segment): number {
  const first = segment[0]!;
  if (segment.length > 1) return 2;
  if (typeof first === "string") return 1;
  return (first.catchAll ? 4 : 2) + (first.constraints.length > 0 ? 0 : 1);
}

/** The same for two templates that would answer the same URLs equally well. */
function signatureOf({ segments }: Template): string {
  const spell = (segment: Segment) =>
    segment.map((part) => (typeof part === "string" ? part : `{${part.catchAll}${part.constraintText}}`)).join("");
  return segments.map(spell).join("/").toLowerCase();
}

/** A catch-all's value cannot tell %2F from a slash, so neither may routing. */
function withSlashesOfCatchAll(path: string, { segments, parameters }: Template): string {
  if (!parameters.at(-1)?.catchAll || !path.includes("%")) return path;
  return path
    .split("/")
    .map((text, position) => (position < segments.length ? text : text.replace(/%2f/gi, "/")))
    .join("/");
}

export class Router<Page extends Routable> {
  readonly #root: Branch<Page> = { routes: [], branches: new Map() };
  readonly #templates = new Map<Page, Template[]>();
  readonly #byName = new Map<string, Page>();

  /** Throws if two pages share a route or a name. */
  constructor(readonly pages: readonly Page[]) {
    const taken = new Map<string, Page>();
    const claim = (claims: Map<string, Page>, id: string, page: Page, what: string): void => {
      const other = claims.get(id) ?? page;
      if (other !== page) {
        throw new Error(`${other.file} and ${page.file} both ${what}.\nRename one, or give it another @Route.`);
      }
      claims.set(id, page);
    };
    for (const page of pages) {
      const templates = page.templates.map(parseTemplate);
      this.#templates.set(page, templates);
      for (const template of templates) {
        claim(taken, signatureOf(template), page, `answer ${template.text}`);
        this.#file({ page, template, rank: template.segments.map(rankOf).join("") });
      }
      claim(this.#byName, foldedName(page.name), page, `are named ${page.name}`);
    }
  }

  #file(route: Route<Page>): void {
    let branch = this.#root;
    for (const literal of route.template.segments.map(literalOf)) {
      if (literal === undefined) break;
      if (!branch.branches.has(literal)) branch.branches.set(literal, { routes: [], branches: new Map() });
      branch = branch.branches.get(literal)!;
    }
    branch.routes.push(route);
    branch.routes.sort((a, b) => (a.rank < b.rank ? -1 : a.rank > b.rank ? 1 : 0));
  }

  match(path: string): RouteMatch<Page> | undefined {
    const found = this.#search(this.#root, pathSegments(path), path.endsWith("/") ? "/" : "", 0);
    const meant = found ? withSlashesOfCatchAll(path, found.template) : path;
    return meant === path ? found : this.match(meant);
  }

  #search(
    branch: Branch<Page>,
    texts: readonly string[],
    lastSlash: string,
    depth: number,
  ): RouteMatch<Page> | undefined {
    const next = depth < texts.length ? branch.branches.get(texts[depth]!.toLowerCase()) : undefined;
    const deeper = next && this.#search(next, texts, lastSlash, depth + 1);
    if (deeper) return deeper;
    for (const { page, template } of branch.routes) {
      const values = matchTemplate(template, texts, lastSlash);
      if (values) return { page, template, values };
    }
    return undefined;
  }

  templatesOf(page: Page): readonly Template[] {
    return this.#templates.get(page)!;
  }

  /** The page of an absolute name, in any letter case. A folder's name stands for its Index. */
  named(name: string): Page | undefined {
    const folded = foldedName(name);
    return this.#byName.get(folded) ?? this.#byName.get(`${folded.replace(/\/$/, "")}/index`);
  }
}
