import { serverImportsOf } from "./check/browser-boundary.ts";
import { compileModule, type CompiledModule } from "./compile-module.ts";
import { isLayout, PageList, readFolder } from "./read/page-list.ts";
import { RouteReader } from "./read/route-reader.ts";
import { isClientScript, isIsland, isPage, isTypeScript } from "./source/files.ts";
import { throwIfAny } from "./source/mistake.ts";
import { Project } from "./source/project.ts";

/** The compiler of one app. It remembers what each module was compiled from, and so knows what an edit affects. */
export class Compiler {
  readonly project: Project;
  #files: readonly string[];
  #list: PageList | undefined;
  readonly #routes: RouteReader;
  readonly #dependencies = new Map<string, ReadonlySet<string>>();

  constructor(
    root: string,
    readonly folder: string,
  ) {
    this.#files = readFolder(folder);
    this.project = new Project(
      root,
      this.#files.filter((file) => isPage(file) || isLayout(file) || /\/_app\.tsx?$/.test(file)),
    );
    this.#routes = new RouteReader(this.project);
  }

  /** Throws if a route is wrong. */
  get list(): PageList {
    throwIfAny(this.#anyList.mistakes);
    return this.#anyList;
  }

  get #anyList(): PageList {
    return (this.#list ??= new PageList(this.project, this.folder, this.#files, this.#routes));
  }

  /** Throws the module's mistakes. */
  compile(file: string): Pick<CompiledModule, "result" | "warnings"> {
    const { result, mistakes, warnings, dependencies } = compileModule(this.project, this.#anyList, file);
    this.#dependencies.set(file, dependencies);
    throwIfAny(mistakes);
    return { result, warnings };
  }

  /** Every mistake and warning in the app, each once. */
  check(): { mistakes: string[]; warnings: string[] } {
    const { project, folder } = this;
    const list = this.#anyList;
    const messages = list.mistakes.map(({ message }) => message);
    const warnings: string[] = [];
    try {
      void list.router;
    } catch (error) {
      messages.push((error as Error).message);
    }
    for (const file of new Set([...project.files, ...this.#files.filter(isTypeScript)])) {
      if (file.endsWith(".d.ts")) continue;
      const inBrowser = isClientScript(file) || isIsland(file) ? serverImportsOf(project, file, folder) : [];
      const onServer = isClientScript(file)
        ? { mistakes: project.syntaxErrorsOf(file), warnings: [] }
        : compileModule(project, list, file);
      messages.push(...[...inBrowser, ...onServer.mistakes].map(({ message }) => message));
      warnings.push(...onServer.warnings);
    }
    return { mistakes: [...new Set(messages)], warnings };
  }

  /** The files that `node dist/run.js` can run. Those whose names begin with "_" are their helpers. */
  get jobs(): string[] {
    const folder = `${this.folder}/_jobs/`;
    const isJob = (file: string) =>
      file.startsWith(folder) && !/(^|\/)_|\.(d|test)\.ts$/.test(file.slice(folder.length));
    return this.#files.filter(isTypeScript).filter(isJob);
  }

  /**
   * Catches up with the disk, and gives the modules that must be compiled again. It looks for itself, since a
   * request can arrive before the watcher's news of the edit that it follows.
   */
  refresh(): { affected: Set<string>; isListChanged: boolean } {
    const [before, now] = [new Set(this.#files), new Set((this.#files = readFolder(this.folder)))];
    const moved = [...before, ...now].filter((file) => before.has(file) !== now.has(file) && isTypeScript(file));
    const changed = [...new Set([...moved, ...this.project.staleFiles()])];
    if (changed.length === 0) return { affected: new Set(), isListChanged: false };
    this.project.update(changed);

    // A new file may be what an import or a link was missing, and a global declaration may be used anywhere.
    const affectsAll = moved.length > 0 || changed.some((file) => file.endsWith(".d.ts"));
    const isAffected = (sources: ReadonlySet<string>) => affectsAll || changed.some((file) => sources.has(file));
    const affected = new Set(changed);
    for (const [file, dependencies] of this.#dependencies) if (isAffected(dependencies)) affected.add(file);
    this.#routes.forget(changed, isAffected);
    const earlier = this.#list;
    this.#list = undefined;
    const routesOf = (list: PageList | undefined) =>
      JSON.stringify([list?.appFile, list?.pages, list?.mistakes.map(({ message }) => message)]);
    const isListChanged = routesOf(earlier) !== routesOf(this.#anyList);
    // The earlier list has its routers made already.
    if (!isListChanged) this.#list = earlier;
    return { affected, isListChanged };
  }
}
