import {
  isScalar,
  type DeclaredMember,
  type DeclaredObject,
  type DeclaredType,
} from "../../../compiler/read/types/declared-type.ts";
import { humanize } from "../../../model/culture/culture.ts";
import { indented, type Lines } from "../code.ts";
import { isIdentifier, isPassword } from "../model.ts";
import { loop, loopNames, memberSpot, pathAttribute, type Spot } from "./spot.ts";

export function isShown(member: DeclaredMember): boolean {
  return isIdentifier(member.name) && !isPassword(member);
}

/** Enums and booleans need their declared type to be shown in words, and numbers to be shown in the culture, which `<output asp-for>` has. */
export function scalarJsx(type: DeclaredType, { code }: Pick<Spot, "code">): string {
  const needsType = type.kind === "choice" || (type.kind === "scalar" && /boolean|double/.test(type.name));
  return needsType ? `<output asp-for={${code}} />` : `{${code}}`;
}

function scalarPaths(object: DeclaredObject, around: readonly DeclaredType[]): string[] {
  return (around.includes(object) ? [] : object.members).filter(isShown).flatMap(({ name, type }) => {
    if (type.kind === "object") return scalarPaths(type, [...around, object]).map((path) => `${name}.${path}`);
    return isScalar(type) ? name : [];
  });
}

function valueLines(type: DeclaredType, spot: Spot, around: readonly DeclaredType[]): Lines {
  if (isScalar(type)) return [scalarJsx(type, spot)];
  if (type.kind === "object") return around.includes(type) ? [] : detailsOf(type.members, spot, [...around, type]);
  if (type.kind === "union") {
    const names = [...new Set(type.variants.flatMap((variant) => scalarPaths(variant, around)))];
    return [
      "<dl>",
      ...indented(
        names.flatMap((name) => [
          `<dt>${humanize(name.replaceAll(".", "_"))}</dt>`,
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
