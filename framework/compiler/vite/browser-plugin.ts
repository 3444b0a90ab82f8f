// Guards Vite's browser side, and makes the entries that start styles and islands there.
import { isBuiltin } from "node:module";
import { posix } from "node:path";
import type { Plugin } from "vite";
import { isServerOnly, serverCodeProblem } from "../check/browser-boundary.ts";
import { frameworkFile, isLibrary } from "../source/files.ts";

export const ISLAND_ENTRY = "virtual:pagebind/island/";
export const STYLE_ENTRY = "virtual:pagebind/style/";
/** Keeps Vite from taking the entry of a style sheet for a style sheet, or that of an island for TSX. */
export const ENTRY_SUFFIX = ".entry.js";

const BROWSER_MODULES: Record<string, string> = {
  pagebind: "browser/values",
  "pagebind/client": "client",
  "pagebind/jsx-runtime": "browser/jsx-runtime",
  "pagebind/jsx-dev-runtime": "browser/jsx-runtime",
};

/** The framework is imported first, so that it sees the JSX that a module makes as it loads. */
function islandCode(root: string, module: string): string {
  const [file, name] = [posix.join(root, module), module].map((text) => JSON.stringify(text));
  return `
import { defineIslands } from ${JSON.stringify(frameworkFile("browser/islands"))};
import * as components from ${file};
defineIslands(${name}, components);
if (import.meta.hot) import.meta.hot.accept(${file}, (updated) => updated && defineIslands(${name}, updated));
`;
}

export function browserPlugin(places: { readonly root: string; readonly folder: string }): Plugin {
  const relative = (file: string) => posix.relative(places.root, file);
  const refusal = (what: string, importer?: string) =>
    `${importer ? `${relative(importer)}: ` : ""}${serverCodeProblem(what, relative(places.folder))}`;
  return {
    name: "pagebind:browser",
    enforce: "pre",
    applyToEnvironment: ({ config }) => config.consumer === "client",
    async resolveId(source, importer, options) {
      if (source.startsWith(ISLAND_ENTRY) || source.startsWith(STYLE_ENTRY)) return `\0${source}`;
      if (Object.hasOwn(BROWSER_MODULES, source)) return frameworkFile(BROWSER_MODULES[source]!);
      if (!importer || isLibrary(importer)) return undefined;
      if (
        /^(pagebind\/|node:)/.test(source) ||
        (isBuiltin(source) && !(await this.resolve(source, importer))?.id.includes("node_modules"))
      )
        this.error(refusal(source, importer));
      const resolved = await this.resolve(source, importer, options);
      const file = resolved?.id.split("?")[0];
      if (file && isServerOnly(file, places.folder))
        this.error(refusal(relative(file), importer.endsWith(".html") ? undefined : importer));
      return resolved;
    },
    load(id) {
      const named = (prefix: string) => decodeURIComponent(id.slice(prefix.length + 1, -ENTRY_SUFFIX.length));
      if (id.startsWith(`\0${ISLAND_ENTRY}`)) return islandCode(places.root, named(ISLAND_ENTRY));
      if (id.startsWith(`\0${STYLE_ENTRY}`)) {
        const file = JSON.stringify(posix.join(places.root, named(STYLE_ENTRY)));
        return file.includes(".module.") ? `import names from ${file}; globalThis.names = names;` : `import ${file};`;
      }
      const file = id.split("?")[0]!;
      return isServerOnly(file, places.folder) ? this.error(refusal(relative(file))) : undefined;
    },
  };
}
