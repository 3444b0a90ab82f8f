import { andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import { didYouMean } from "../../model/nearest.ts";
import { Router } from "../routing/router.ts";
import { checkNames, type App } from "./app.ts";
import { isRouted, type LoadedPage, type PageEntry } from "./description.ts";
import { isInFolder, PagePlan } from "./plan.ts";

/** The app's pages. In development it is replaced at each edit, while the app and its services live on. */
export class Site {
  readonly router: Router<PageEntry>;
  readonly #plans = new WeakMap<LoadedPage, PagePlan>();

  constructor(
    readonly app: App,
    readonly entries: readonly PageEntry[],
    /** The URL of the script that hydrates an island. */
    readonly scriptOf: (island: string) => string,
  ) {
    this.router = new Router(entries.filter(isRouted));
    for (const [path, folder] of Object.entries(app.settings.folders ?? {})) {
      checkNames(folder, ["authorize", "allowAnonymous", "filters"], `The folder ${path} in _app.ts`);
      if (entries.some(({ name }) => isInFolder(name, path))) continue;
      const folders = entries.map(({ name }) => name.slice(0, name.lastIndexOf("/")) || "/");
      throw new Error(`folders in _app.ts names ${path}, which holds no page.${didYouMean(path, folders)}`);
    }
  }

  planOf(entry: PageEntry): MaybePromise<PagePlan> {
    return andThen(entry.load(), (loaded) => {
      let plan = this.#plans.get(loaded);
      if (!plan) this.#plans.set(loaded, (plan = new PagePlan(entry, loaded, this.app)));
      return plan;
    });
  }

  /** Loads every page, and so finds every missing service. */
  plans(): Promise<PagePlan[]> {
    return Promise.all(this.entries.map(async (entry) => this.planOf(entry)));
  }
}
