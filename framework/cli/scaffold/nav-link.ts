import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Compiler } from "../../compiler/compiler.ts";
import { humanize } from "../../model/culture/culture.ts";
import type { Model } from "./model.ts";

/** Adds a link to the list at the end of the starter's `<nav>`, if that is still there. Gives the file that changed. */
export function linkInLayout({ folder }: Compiler, { plural }: Model): string | undefined {
  const file = `${folder}/_layout.tsx`;
  const text = existsSync(file) ? readFileSync(file, "utf8") : "";
  const start = `<a asp-page="/${plural}/Index">`;
  const nav = /(<nav aria-label="Site">.*?)(\r?\n *)<\/nav>/s;
  if (text.includes(start) || !nav.test(text)) return undefined;
  const link = `${start}${humanize(plural)}</a>`;
  writeFileSync(
    file,
    text.replace(nav, (_, before: string, indent: string) => `${before}${indent}  ${link}${indent}</nav>`),
  );
  return file;
}
