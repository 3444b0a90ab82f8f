import type { DeclaredMember, DeclaredType } from "../../../compiler/read/types/declared-type.ts";
import { block } from "../code.ts";
import { isEditable, isPassword, words, type Model } from "../model.ts";

/** A form never shows a password, so a blank one means no change. */
const isKeptIfBlank = (member: DeclaredMember): boolean => member.optional !== undefined && isPassword(member);

/** Whether something inside it has no field, and would be lost if the whole were replaced by what was posted. */
function holdsUnedited(type: DeclaredType, around: readonly DeclaredType[]): boolean {
  if (type.kind === "list") return holdsUnedited(type.element.type, around);
  if (type.kind === "union") return type.variants.some((variant) => holdsUnedited(variant, around));
  const inside = [...around, type];
  return (
    type.kind === "object" &&
    type.members.some(
      (member) =>
        !member.computed &&
        (!isEditable(member, inside) || isKeptIfBlank(member) || holdsUnedited(member.type, inside)),
    )
  );
}

function copies(
  model: Model,
  members: readonly DeclaredMember[],
  path: string,
  around: readonly DeclaredType[],
): string[] {
  const whole = members.filter(
    ({ type, optional }) => type.kind !== "object" || optional || !holdsUnedited(type, around),
  );
  for (const { name, type } of whole) {
    if (holdsUnedited(type, around))
      model.notes.push(
        `An edit replaces all of ${`${path}.${name}`.slice(1)}, also what has no field. See update() in ${model.name}Repository.ts.`,
      );
  }
  const copy = (member: DeclaredMember): string => {
    const { name } = member;
    return `  ${name}: changes${path}.${name}${isKeptIfBlank(member) ? ` ?? stored${path}.${name}` : ""},`;
  };
  const assigned = whole.length > 0 ? [`Object.assign(stored${path}, {`, ...whole.map(copy), "});"] : [];
  const nested = members.flatMap((member) => {
    if (whole.includes(member) || member.type.kind !== "object") return [];
    const inside = [...around, member.type];
    return copies(
      model,
      member.type.members.filter((inner) => isEditable(inner, inside)),
      `${path}.${member.name}`,
      inside,
    );
  });
  return [...assigned, ...nested];
}

export function repositoryFile(model: Model): string {
  const { name, plural, variable, importLine, id, idType, editable, type } = model;
  const isNumbered = idType === "int";
  const idValue = id?.type.kind === "scalar" && id.type.name === "int64" ? "BigInt(id)" : "id";
  const stored = id
    ? `Object.assign(${variable}, { ${id.name === idValue ? "id" : `${id.name}: ${idValue}`} })`
    : variable;
  return `import type { ${idType} } from "pagebind";
${importLine}

/** Holds ${words(plural)} in this process's memory. Put your database behind these five methods before you deploy. */
export class ${name}Repository {
  readonly #byId = new Map<${idType}, ${name}>();
${isNumbered ? "  #lastId = 0;\n" : ""}
  async list(): Promise<{ id: ${idType}; ${variable}: ${name} }[]> {
    return Array.from(this.#byId, ([id, ${variable}]) => ({ id, ${variable} }));
  }

  async find(id: ${idType}): Promise<${name} | undefined> {
    return this.#byId.get(id);
  }

  async add(${variable}: ${name}): Promise<${idType}> {
    const id = ${isNumbered ? "++this.#lastId" : "crypto.randomUUID()"};
    this.#byId.set(id, ${stored});
    return id;
  }

  /** Takes only what the form edits. False if there is no such ${words(name)}. */
  async update(id: ${idType}, changes: ${name}): Promise<boolean> {
    const stored = this.#byId.get(id);
    if (!stored) return false;
${block(copies(model, editable, "", [type]), 2)}
    return true;
  }

  async delete(id: ${idType}): Promise<boolean> {
    return this.#byId.delete(id);
  }
}
`;
}
