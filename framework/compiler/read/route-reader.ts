import { readFileSync } from "node:fs";
import { isPage } from "../source/files.ts";
import type { Project } from "../source/project.ts";
import { readTemplates } from "./find-page.ts";

interface Reading {
  readonly templates: readonly string[];
  /** The files that the checker could consult. Undefined if the page's name was enough. */
  readonly sources: ReadonlySet<string> | undefined;
}

/** Reads the routes of pages, and keeps each until an edit could change it. */
export class RouteReader {
  readonly #readings = new Map<string, Reading>();
  readonly #mentions = new Map<string, boolean>();
  #mayInherit: boolean | undefined;

  constructor(private readonly project: Project) {}

  /** Throws a Mistake for a template that is wrong. */
  templatesOf(file: string, name: string): readonly string[] {
    const { project } = this;
    this.#mayInherit ??= project.files.some((other) => !isPage(other) && this.#mentionsRoute(other));
    // Most pages have no @Route, and need not be read by the checker before their first request.
    const needsChecker = this.#mayInherit || this.#mentionsRoute(file);
    const known = this.#readings.get(file);
    if (known && (known.sources || !needsChecker)) return known.templates;
    const templates = readTemplates(project, file, name, needsChecker);
    this.#readings.set(file, { templates, sources: needsChecker ? project.closureOf(file) : undefined });
    return templates;
  }

  /** False only if a file can neither declare a route nor extend a page that does. */
  #mentionsRoute(file: string): boolean {
    if (!this.#mentions.has(file)) {
      const text = readFileSync(file, "utf8");
      this.#mentions.set(file, text.replaceAll("FromRoute", "").includes("Route") || text.includes(".page"));
    }
    return this.#mentions.get(file)!;
  }

  /** `isAffected` says whether what was read from some files must be read again. */
  forget(changed: readonly string[], isAffected: (sources: ReadonlySet<string>) => boolean): void {
    this.#mayInherit = undefined;
    for (const file of changed) this.#mentions.delete(file);
    for (const [file, { sources }] of this.#readings) if (sources && isAffected(sources)) this.#readings.delete(file);
  }
}
