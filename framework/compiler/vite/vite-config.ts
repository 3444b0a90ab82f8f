// What the app's Vite config means for pagebind.
import type { UserConfig } from "vite";
import { isVitestPlugin } from "./vite-internals.ts";

/** The mode cannot tell: `vite dev --mode test` serves pages, and `vitest --mode staging` runs tests. */
export function isVitest({ plugins = [] }: UserConfig): boolean {
  return (plugins as unknown[]).flat(Infinity).some(isVitestPlugin);
}

/** A relative base asks for URLs that hold anywhere, which pagebind's always do. */
export function checkedBase(base: string | undefined): string | undefined {
  if (base === "" || base?.startsWith(".")) return "/";
  if (!/^(\w+:)?\/\//.test(base ?? "")) return base;
  throw new Error(
    `Vite's base is ${base}, but the app serves its own files, and links to them by their paths.\n` +
      `Write a path such as "/shop/", or leave base out and mount the app. A CDN can stand in front of /_assets/.`,
  );
}
