// Which members hold the id of another scaffolded model's record.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import type * as ts from "typescript/ast";
import type { DeclaredMember } from "../../../compiler/read/types/declared-type.ts";
import { pluralOf, type Model } from "../model.ts";

/** A model that has a table. */
export type Target = Pick<Model, "name" | "plural" | "idType">;

/** Its repository is the record that a model was scaffolded. */
export function scaffoldedModels(pages: string): Target[] {
  const folders = readdirSync(pages, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.flatMap(({ name: plural }) => {
    const names = readdirSync(`${pages}/${plural}`).flatMap((file) => /^(.+)Repository\.ts$/.exec(file)?.[1] ?? []);
    const name = names.find((candidate) => pluralOf(candidate) === plural);
    const file = `${pages}/${plural}/${name}Repository.ts`;
    const idType = existsSync(file) ? /Bookkeeping<(int|Guid)>/.exec(readFileSync(file, "utf8"))?.[1] : undefined;
    return name && idType ? { name, plural, idType: idType as Target["idType"] } : [];
  });
}

/** "HomeTeam" for `HomeTeamId`, `HomeTeamID` or `HomeTeam_id`. */
export const stemOf = (name: string): string | undefined => /^(.+?)(?:_[iI][dD]|Id|ID)$/.exec(name)?.[1];

export function idTypeOf({ type }: DeclaredMember): Target["idType"] | undefined {
  if (type.kind !== "scalar") return undefined;
  return /^(int32|int64|double)$/.test(type.name) ? "int" : /^(guid|string)$/.test(type.name) ? "Guid" : undefined;
}

export const snakeCase = (name: string): string =>
  name
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, "_")
    .replace(/[_$]+/g, "_")
    .toLowerCase();

const isNamedAfter = (member: DeclaredMember, { name }: Target): boolean =>
  `_${snakeCase(stemOf(member.name) ?? "")}`.endsWith(`_${snakeCase(name)}`);

/** The model that its declaration names: `ManagerId?: Employee["Id"]`, or `Manager?: Employee` beside it. */
function declaredTarget(member: DeclaredMember, { type }: Model): string | undefined {
  const written = (member.node as ts.PropertyDeclaration | undefined)?.type?.getText() ?? "";
  const sibling = type.members.find(({ name }) => name === stemOf(member.name))?.type;
  return (
    /([\p{ID_Continue}$]+)\[["']\w*id["']\]/iu.exec(written)?.[1] ??
    (sibling?.kind === "object" ? sibling.name : undefined)
  );
}

/** Failing a declaration, the longest model's name that its own ends with; `ParentId` means the model itself. */
export function targetOf(member: DeclaredMember, model: Model, targets: readonly Target[]): Target | undefined {
  const declared = declaredTarget(member, model);
  if (declared) return targets.find(({ name }) => name === declared);
  const named = targets.filter((target) => isNamedAfter(member, target));
  const longest = named.sort((a, b) => b.name.length - a.name.length)[0];
  return (
    longest ??
    (/^parent$/i.test(stemOf(member.name) ?? "") ? targets.find(({ name }) => name === model.name) : undefined)
  );
}

/** Whether it holds other records themselves, as a navigation property of an ORM does. A copy of them would go stale. */
export function isNavigation({ name, type }: DeclaredMember, model: Model, targets: readonly Target[]): boolean {
  const held = type.kind === "list" ? type.element.type : type;
  if (held.kind !== "object") return false;
  return (
    targets.some((target) => target.name === held.name) ||
    model.type.members.some((sibling) => stemOf(sibling.name) === name) ||
    held.members.some((inner) => isNamedAfter(inner, model))
  );
}
