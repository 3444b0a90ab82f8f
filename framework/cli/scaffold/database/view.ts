// What the pages of a scaffold have in common.
import type { DeclaredMember } from "../../../compiler/read/types/declared-type.ts";
import { humanize } from "../../../model/culture/culture.ts";
import { indented, type Lines } from "../code.ts";
import { helperImports, localName, modelImport, withImports } from "./imports.ts";
import type { Column, Table } from "./table.ts";

export const routeOf = ({ idType }: Table): string => `@Route("{id:${idType.toLowerCase()}}")`;

export const constructorOf = ({ name }: Table): string =>
  `constructor(private repository: ${name}Repository) {\n    super();\n  }`;

/** Its `@Display` name, or what the starter's `displayName` makes of it. */
export function labelOf({ member, reference }: Pick<Column, "member" | "reference">): string {
  return displayNameOf(member) ?? humanize(reference?.stem ?? member.name);
}

export function displayNameOf({ node }: DeclaredMember): string | undefined {
  return /@Display\(\s*\{[^}]*?\bname:\s*(["'])([^\\]*?)\1/.exec(node?.getText() ?? "")?.[2];
}

/** Text as a child in JSX. */
export const jsxText = (text: string): string => (/[<>{}&"]/.test(text) ? `{${JSON.stringify(text)}}` : text);

export const within = (start: string, lines: Lines): Lines => [
  `<${start}>`,
  ...indented(lines),
  `</${start.split(" ")[0]}>`,
];

/** A link to the record that a member refers to. */
export function referenceLink({ member, reference }: Column): Lines {
  const [id, title] = [`values.${member.name}`, `titles.${member.name}`];
  const link = within(`a asp-page="/${reference!.target.plural}/Details" asp-route-id={${id}}`, [`{${title}}`]);
  return member.optional ? [`{${title} && (`, ...indented(link), ")}"] : link;
}

export function pageFile(table: Table, code: string): string {
  const { name } = table;
  const isMade = code.includes(`new ${localName(name)}()`);
  const own = {
    [`./${name}Facts.tsx`]: [`${name}Facts`],
    [`./${name}Form.tsx`]: [`${name}Fields`, `${code.includes(`new ${name}Input()`) ? "" : "type "}${name}Input`],
    [`./${name}Repository.ts`]: [`type ${name}Repository`, `type Stored${name}`],
  };
  return withImports(code, ...helperImports(table), modelImport(table, isMade), own);
}
