import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import { createServerModuleRunner, type ViteDevServer } from "vite";
import type { EvaluatedModuleNode, ModuleRunner } from "vite/module-runner";
import type * as Development from "../../hosts/development/development-server.ts";
import {
  DESCRIPTION_EXPORT,
  type Assets,
  type Layout,
  type LoadedPage,
  type PageDescription,
  type PageEntry,
} from "../../server/app/description.ts";
import type { AppSettings } from "../../server/app/settings.ts";
import type { Compiler } from "../compiler.ts";
import type { ListedPage } from "../read/page-list.ts";
import { frameworkFile, isCode, isLibrary, RUNS_FROM_SOURCE } from "../source/files.ts";
import { assetFilesOf } from "./assets.ts";
import { ENTRY_SUFFIX, ISLAND_ENTRY } from "./browser-plugin.ts";
import { developmentSecret } from "./development-secret.ts";
import { urlOfFile, virtualUrl } from "./vite-internals.ts";

const NO_SETTINGS: AppSettings = {};

/** The app under `vite dev`: modules load at their first use, and again after an edit that affects them. */
export class LiveApp {
  /** The URLs that pages have been told to load. */
  readonly browserUrls = new Set<string>();
  readonly #runner: ModuleRunner;
  readonly #loaded = new Map<string, Promise<LoadedPage>>();
  readonly #noticed = new Set<string>();
  #host: Promise<Development.DevelopmentServer> | undefined;
  #entries: readonly PageEntry[] | undefined;
  #hasFailed = false;

  constructor(
    private readonly server: ViteDevServer,
    private readonly compiler: () => Compiler,
  ) {
    this.#runner = createServerModuleRunner(server.environments.ssr!, { hmr: false });
  }

  /** The host must be the very copy of the framework that pages import. */
  get host(): Promise<Development.DevelopmentServer> {
    const file = frameworkFile("hosts/development/development-server");
    const load = () =>
      (RUNS_FROM_SOURCE ? this.#runner.import(file) : import(pathToFileURL(file).href)) as Promise<typeof Development>;
    const { root, base, publicDir, cacheDir, logger } = this.server.config;
    return (this.#host ??= load().then(({ DevelopmentServer }) => {
      const secret = process.env.PAGEBIND_SECRET ?? developmentSecret(cacheDir);
      const scriptOf = (island: string) =>
        this.#offer(virtualUrl(ISLAND_ENTRY + island.replaceAll("../", "%252E%252E/") + ENTRY_SUFFIX));
      return new DevelopmentServer({
        root,
        base: base.replace(/\/$/, ""),
        publicDir,
        secret,
        scriptOf,
        warn: (line) => logger.warn(line),
        current: () => this.#current(),
      });
    }));
  }

  /** Takes the watcher's news of a file, and says whether a page may now look different. The next request acts on it. */
  notice(file: string): boolean {
    const { project, folder } = this.compiler();
    // The compiler finds these edits for itself, and may have done so already.
    if (project.has(file)) return true;
    const isUsed = this.#hasFailed || this.server.environments.ssr!.moduleGraph.getModulesByFile(file) !== undefined;
    if (isUsed) this.#noticed.add(file);
    return isUsed || (file.startsWith(`${folder}/`) && isCode(file));
  }

  /** Forgets the modules that edits have made stale. */
  #refresh(): void {
    const { affected, isListChanged } = this.compiler().refresh();
    const { evaluatedModules } = this.#runner;
    const { moduleGraph } = this.server.environments.ssr!;
    for (const file of this.#noticed) affected.add(file);
    this.#noticed.clear();
    if (affected.size === 0) return;
    // A module that failed to load is linked to nothing, so there is no telling which edit mends it.
    for (const file of this.#hasFailed ? evaluatedModules.fileToModulesMap.keys() : []) {
      if (isAbsolute(file) && !isLibrary(file)) affected.add(file);
    }

    const stale = new Set<EvaluatedModuleNode>();
    for (const file of affected) {
      for (const module of moduleGraph.getModulesByFile(file) ?? []) moduleGraph.invalidateModule(module);
      for (const module of evaluatedModules.getModulesByFile(file) ?? []) stale.add(module);
    }
    for (const module of stale) {
      for (const importer of module.importers) stale.add(evaluatedModules.getModuleById(importer) ?? module);
      evaluatedModules.invalidateModule(module);
    }
    this.#loaded.clear();
    this.#hasFailed = false;
    if (isListChanged) this.#entries = undefined;
  }

  /** One of the app's modules, for the command line. */
  exportsOf(file: string): Promise<Record<string, unknown>> {
    return this.#runner.import(file);
  }

  async #import<T>(file: string, name: string): Promise<T> {
    try {
      const exported = ((await this.#runner.import(file)) as Record<string, T | undefined>)[name];
      if (exported === undefined)
        throw new Error(`${this.compiler().project.relative(file)} has no default export.\nAdd "export default".`);
      return exported;
    } catch (error) {
      this.#hasFailed = true;
      throw error;
    }
  }

  async #current(): Promise<Development.Current> {
    this.#refresh();
    const { list } = this.compiler();
    this.#entries ??= list.pages.map((page) => ({ ...page, load: () => this.#load(page) }));
    const entries = this.#entries;
    return { entries, settings: list.appFile ? await this.#import<AppSettings>(list.appFile, "default") : NO_SETTINGS };
  }

  #load({ path, layouts }: ListedPage): Promise<LoadedPage> {
    const load = async (): Promise<LoadedPage> => {
      const describe = await this.#import<() => PageDescription>(path, DESCRIPTION_EXPORT);
      const components = await Promise.all(layouts.map((layout) => this.#import<Layout>(layout, "default")));
      return {
        description: describe(),
        layouts: components,
        assets: [path, ...layouts].map((file) => this.#assetsOf(file)),
      };
    };
    if (!this.#loaded.has(path)) this.#loaded.set(path, load());
    return this.#loaded.get(path)!;
  }

  #offer(url: string): string {
    this.browserUrls.add(url);
    return url;
  }

  #assetsOf(file: string): Assets {
    const { moduleGraph } = this.server.environments.ssr!;
    const { styles, scripts } = assetFilesOf(file, (id) =>
      Array.from(moduleGraph.getModuleById(id)?.importedModules ?? [], (module) => module.id ?? ""),
    );
    const urlOf = (id: string) => this.#offer(encodeURI(urlOfFile(id, this.server.config)));
    return { styles: styles.map(urlOf), scripts: scripts.map(urlOf) };
  }

  async close(): Promise<void> {
    await (await this.#host?.catch(() => undefined))?.stop();
    await this.#runner.close();
  }
}
