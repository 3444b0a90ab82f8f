// What a file's name and place say about it.
import { readdirSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { normalizePath } from "vite";

const ownFile = normalizePath(fileURLToPath(import.meta.url));

/** The folder that this copy of pagebind runs from: its source in its own repository, and compiled elsewhere. */
export const FRAMEWORK = normalizePath(join(ownFile, "../../.."));
export const RUNS_FROM_SOURCE = extname(ownFile) === ".ts";

export function frameworkFile(name: string): string {
  return `${FRAMEWORK}/${name}${extname(ownFile)}`;
}

export const isFramework = (file: string): boolean => file.toLowerCase().startsWith(`${FRAMEWORK.toLowerCase()}/`);
export const isLibrary = (file: string): boolean =>
  file.includes("/node_modules/") || isFramework(file) || isStandardLibrary(file);
export const isStandardLibrary = (file: string): boolean =>
  /\/lib(\.[\w.]+)?\.d\.ts$/.test(file) && /typescript|^bundled:/.test(file);
export const isTypeScript = (file: string): boolean => /\.(tsx|m?ts)$/.test(file);
export const isPage = (file: string): boolean => /\.page\.tsx?$/.test(file);
export const isIsland = (file: string): boolean => /\.island\.[jt]sx$/.test(file);
export const isClientScript = (file: string): boolean =>
  /\.client\.[jt]sx?$/.test(file) || file === frameworkFile("client");
export const isCode = (file: string): boolean => /\.([cm]?[jt]sx?|json)$/.test(file);

/** Every file under a folder, in a fixed order. */
export function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => (entry.isDirectory() ? filesUnder(`${folder}/${entry.name}`) : [`${folder}/${entry.name}`]));
}
