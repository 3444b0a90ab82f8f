// All that pagebind knows of Vite and Vitest beyond their manuals. test/compiler/vite.test.ts fails if any of it changes.
import type { ResolvedConfig } from "vite";

/** The dev server must let these through to Vite, and its API lists none of them. */
export const OWN_URLS: readonly string[] = ["/@vite/client", "/@vite/env", "/__open-in-editor"];

/** How a browser's URL names a virtual module. Vite exports no function that writes or reads it. */
export const virtualUrl = (id: string): string => `/@id/__x00__${id}`;

export function idNamedBy(path: string): string | undefined {
  return path.startsWith("/@id/") ? path.slice("/@id/".length).replace("__x00__", "\0") : undefined;
}

/** How a browser's URL names a file, inside the root or out. */
export function urlOfFile(file: string, { root }: ResolvedConfig): string {
  return file.startsWith(`${root}/`) ? file.slice(root.length) : `/@fs/${file.replace(/^\//, "")}`;
}

export function fileNamedBy(path: string, { root }: ResolvedConfig): string {
  return path.startsWith("/@fs/") ? path.slice("/@fs".length).replace(/^\/(?=[A-Za-z]:)/, "") : root + path;
}

export function isPrebundled(file: string, { cacheDir }: ResolvedConfig): boolean {
  return file.startsWith(`${cacheDir}/deps/`);
}

/** Vitest's environment variable will not do, since a dev server that a test starts inherits it. */
export function isVitestPlugin(plugin: unknown): boolean {
  return /^vitest(:|$)/.test((plugin as { name?: string } | undefined)?.name ?? "");
}
