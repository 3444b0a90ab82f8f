import { isCSSRequest } from "vite";
import { isClientScript } from "../source/files.ts";

/** Source files, in the order in which they are imported. */
export interface AssetFiles {
  readonly styles: string[];
  readonly scripts: string[];
}

/** The styles and scripts that a page or a layout imports, directly or not. */
export function assetFilesOf(file: string, importsOf: (id: string) => Iterable<string>): AssetFiles {
  const found: AssetFiles = { styles: [], scripts: [] };
  const seen = new Set<string>();
  const visit = (id: string): void => {
    if (seen.has(id) || id.includes("?")) return;
    seen.add(id);
    if (isCSSRequest(id)) found.styles.push(id);
    else if (isClientScript(id)) found.scripts.push(id);
    else for (const imported of importsOf(id)) visit(imported);
  };
  visit(file);
  return found;
}
