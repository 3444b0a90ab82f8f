import { isScalar, type DeclaredMember, type DeclaredType } from "../../compiler/declared-type.ts";
import { humanize } from "../../model/culture.ts";
import { indented, loop, loopNames, memberSpot, pathAttribute, type Lines, type Spot } from "./code.ts";

export function isShown({ node, name }: DeclaredMember): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name) && !/password/i.test(node?.getText() ?? name);
}

/** Enums and booleans need their declared type to be shown in words, which `<output asp-for>` has. */
export function scalarJsx(type: DeclaredType, { code }: Pick<Spot, "code">): string {
  const needsWords = type.kind === "choice" || (type.kind === "scalar" && type.name === "boolean");
  return needsWords ? `<output asp-for={${code}} />` : `{${code}}`;
}

function valueLines(type: DeclaredType, spot: Spot, around: readonly DeclaredType[]): Lines {
  if (isScalar(type)) return [scalarJsx(type, spot)];
  if (type.kind === "object") return around.includes(type) ? [] : detailsOf(type.members, spot, [...around, type]);
  if (type.kind === "union") {
    const members = type.variants
      .flatMap((variant) => variant.members)
      .filter((member) => isScalar(member.type) && isShown(member));
    const names = [...new Set(members.map(({ name }) => name))];
    return [
      "<dl>",
      ...indented(
        names.flatMap((name) => [
          `<dt>${humanize(name)}</dt>`,
          `<dd><output asp-for=${pathAttribute(`${spot.path}.${name}`)} /></dd>`,
        ]),
      ),
      "</dl>",
    ];
  }
  if (type.kind !== "list") return [];
  const [row, index] = loopNames(spot);
  const rowSpot = {
    code: row,
    path: `${spot.path}[\${${index}}]`,
    mayBeMissing: type.element.optional !== undefined,
    depth: spot.depth + 1,
  };
  const inner = valueLines(type.element.type, rowSpot, around).map((line) =>
    line.replace(`asp-for={${row}}`, `asp-for=${pathAttribute(rowSpot.path)}`),
  );
  const list = type.set
    ? `[...${spot.mayBeMissing ? `(${spot.code} ?? [])` : spot.code}]`
    : spot.code + (spot.mayBeMissing ? "?" : "");
  return inner.length === 0 ? [] : ["<ul>", ...indented(loop(spot, list, within("li", inner))), "</ul>"];
}

function within(tag: string, lines: Lines): Lines {
  return lines.length === 1 ? [`<${tag}>${lines[0]}</${tag}>`] : [`<${tag}>`, ...indented(lines), `</${tag}>`];
}

export function detailsOf(members: readonly DeclaredMember[], spot: Spot, around: readonly DeclaredType[]): Lines {
  const facts = members.filter(isShown).flatMap((member) => {
    const lines = valueLines(member.type, memberSpot(spot, member), around);
    return lines.length === 0 ? [] : [`<dt>${humanize(member.name)}</dt>`, ...within("dd", lines)];
  });
  return ["<dl>", ...indented(facts), "</dl>"];
}
