// Gives a generated file the imports that its code uses.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { quoted, importPath } from "../code.ts";
import type { Model } from "../model.ts";

/** Names by module. One that is only ever a type begins with "type ". */
type Offered = Record<string, readonly string[]>;

const WIDTH = 120;

const PACKAGES: Offered = {
  kysely: ["type Selectable"],
  pagebind: [
    ..."BindProperty Choices Decimal Display DisplayFor EditorFor FromRoute PageModel Required Route".split(" "),
    ..."Temporal TrackChanges UIHint UseFilter notFound page redirectToPage".split(" "),
    ...["AspFor", "Guid", "SelectItem", "int"].map((name) => `type ${name}`),
  ],
};

const STARTER: Offered = {
  "../_components/List.tsx": ["Pager", "SearchForm", "SortHeader"],
  "../_components/Picker.tsx": ["Picker", "recordsOf", "showFoundFirst"],
  "../_data/database.ts": ["type Database"],
};

/** The exports of pagebind/database, by the file that an earlier `pagebind new` copied them into. */
const HELPERS: Offered = {
  "../_data/json.ts": ["jsonWith"],
  "../_data/listing.ts": ["byDigits", "byText", "byValue", "choicesFrom", "pageOf", "type Listing", "type ListRequest"],
  "../_data/records.ts": ["deleteUnlessUsed", "formKey", "titleFrom", "type Bookkeeping", "type EveryMember"],
};

/** An app that has its own copies goes on using them, since its author may have changed them. */
export function helperImports({ folder }: Model): Offered[] {
  return Object.entries(HELPERS).map(([copy, names]) => ({
    [existsSync(join(folder, copy)) ? copy : "pagebind/database"]: names,
  }));
}

const GLOBALS = "BigInt Boolean Date Number Object Omit Promise ReturnType URL Row Tables".split(" ");
const PAGE_CLASSES = ["Index", "Details", "Create", "Edit", "Delete"].map((page) => `${page}Model`);
const bare = (name: string): string => name.replace(/^.* /, "");
const TAKEN = new Set([
  ...Object.values({ ...PACKAGES, ...STARTER, ...HELPERS })
    .flat()
    .map(bare),
  ...GLOBALS,
  ...PAGE_CLASSES,
]);

/** What generated code calls a type of the app's, which may well be named Route. */
export const localName = (name: string): string => (TAKEN.has(name) ? `${name}Record` : name);

/** An export of the app's, as an entry of `Offered`. */
export const importedAs = (exported: string, local: string): string =>
  exported === local ? local : `${exported} as ${local}`;

export function modelImport({ name, file, folder, isDefault }: Model, isValue: boolean): Offered {
  const imported = importedAs(isDefault ? "default" : name, localName(name));
  return { [importPath(folder, file)]: [isValue ? imported : `type ${imported}`] };
}

function importLine(module: string, names: readonly string[]): string {
  const areTypes = names.every((name) => name.startsWith("type "));
  const listed = areTypes ? names.map((name) => name.slice("type ".length)) : names;
  const line = `import ${areTypes ? "type " : ""}{ ${listed.join(", ")} } from ${quoted(module)};\n`;
  if (line.length <= WIDTH || names.length === 1) return line;
  const firstType = names.findIndex((name) => name.startsWith("type "));
  const middle = firstType > 0 ? firstType : Math.ceil(names.length / 2);
  return importLine(module, names.slice(0, middle)) + importLine(module, names.slice(middle));
}

/** Comments, strings, the text in JSX, the name of a bound property, and a `page` that is not called. */
const NO_USES =
  /\/\*\*.*?\*\/|\/\/ .*|"[^"\n]*"|(?<=>)[^<>{}()=;\n]+(?=<\/)|(?<=@BindProperty )[^\s@]+|\bpage\b(?!\()/g;

export function withImports(code: string, ...own: Offered[]): string {
  const words = code.replace(NO_USES, " ");
  const used = new Set(words.match(/(?<![.\p{ID_Continue}$])[\p{ID_Continue}$]+(?![\p{ID_Continue}$]|[?!]?:)/gu));
  const byModule = new Map<string, Set<string>>();
  for (const [module, names] of [PACKAGES, STARTER, ...own].flatMap((offered) => Object.entries(offered)))
    for (const name of names.filter((one) => used.has(bare(one))))
      byModule.set(module, (byModule.get(module) ?? new Set<string>()).add(name));
  const isOwn = (module: string) => Number(module.startsWith("."));
  const packagesFirst = [...byModule].sort(([a], [b]) => isOwn(a) - isOwn(b));
  return `${packagesFirst.map(([module, names]) => importLine(module, [...names])).join("")}\n${code}`;
}
