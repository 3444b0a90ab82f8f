import { existsSync } from "node:fs";
import { posix } from "node:path";
import { didYouMean } from "../../model/nearest.ts";
import { ERROR_PAGE, isRouted, NOT_FOUND_PAGE } from "../../server/app/description.ts";
import { Router, type Routable } from "../../server/routing/router.ts";
import { filesUnder, isPage } from "../source/files.ts";
import { Mistake } from "../source/mistake.ts";
import type { Project } from "../source/project.ts";
import type { RouteReader } from "./route-reader.ts";

export interface ListedPage extends Routable {
  /** `file` is for people; this is the whole path. */
  readonly path: string;
  /** The outermost first. */
  readonly layouts: readonly string[];
}

export function readFolder(folder: string): string[] {
  if (existsSync(folder)) return filesUnder(folder);
  throw new Error(
    `There is no folder ${folder}.\nMake it and add Index.page.tsx, or name another with pagebind({ pages }).`,
  );
}

export const isLayout = (file: string): boolean => /\/_layout\.tsx?$/.test(file);

/** The pages in a folder, and their routes. */
export class PageList {
  readonly pages: readonly ListedPage[];
  readonly appFile: string | undefined;
  readonly mistakes: Mistake[] = [];
  #router?: Router<ListedPage>;
  #byName?: Router<ListedPage>;

  constructor(
    project: Project,
    readonly folder: string,
    files: readonly string[],
    routes: RouteReader,
  ) {
    const layouts = files.filter(isLayout).sort((a, b) => a.length - b.length);
    this.appFile = files.find((file) => file === `${folder}/_app.ts` || file === `${folder}/_app.tsx`);
    this.pages = files.filter(isPage).flatMap((path) => {
      const name = path.slice(folder.length).replace(/\.page\.tsx?$/, "");
      const around = layouts.filter((layout) => path.startsWith(`${posix.dirname(layout)}/`));
      try {
        checkName(project, path, name);
        return { name, path, file: project.relative(path), templates: routes.templatesOf(path, name), layouts: around };
      } catch (error) {
        if (!(error instanceof Mistake)) throw error;
        this.mistakes.push(error);
        return [];
      }
    });
  }

  /** For looking names up, whatever is wrong with the routes. */
  get byName(): Router<ListedPage> {
    const distinct = () =>
      new Map(this.pages.filter(isRouted).map((page) => [page.name.toLowerCase(), { ...page, templates: [] }]));
    return (this.#byName ??= new Router<ListedPage>([...distinct().values()]));
  }

  /** Throws if two pages share a route. */
  get router(): Router<ListedPage> {
    return (this.#router ??= new Router(this.pages.filter(isRouted)));
  }
}

function checkName(project: Project, file: string, name: string): void {
  const special = [NOT_FOUND_PAGE, ERROR_PAGE];
  if (!posix.basename(name).startsWith("_") || special.includes(name)) return;
  const advice = didYouMean(
    `/${posix.basename(name)}`,
    special,
    (known) => `${known.slice(1)}.page.tsx, at the top of the pages folder`,
  );
  throw new Mistake(project, { file, line: 1, column: 1 }, `A page's name cannot begin with "_".${advice}`);
}
