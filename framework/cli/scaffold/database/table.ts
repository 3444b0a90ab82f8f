// A model as a table: all that the files of its scaffold must agree on.
import type { DeclaredMember } from "../../../compiler/read/types/declared-type.ts";
import { isPassword, type Model } from "../model.ts";
import { idTypeOf, isNavigation, snakeCase, stemOf, targetOf, type Target } from "./references.ts";
import { INTEGER, obstacleToStoring, storageOf, TEXT, typesWithin, type Storage } from "./storage.ts";

export interface Column {
  readonly member: DeclaredMember;
  readonly name: string;
  readonly storage: Storage;
  readonly reference?: Reference;
}

export interface Reference {
  readonly target: Target;
  /** The member's name without its "Id". */
  readonly stem: string;
  /** The name of the other table in the join, and of its title in the result. */
  readonly alias: string;
}

export interface Table extends Model {
  readonly table: string;
  readonly columns: readonly Column[];
  /** The members that are neither stored nor shown. */
  readonly left: readonly DeclaredMember[];
}

const MOST_LISTED = 5;
/** Postgres cuts a name off at 63 bytes. The rest is room for a suffix. */
const LONGEST_NAME = 56;
/** The bookkeeping's, and those of Postgres's system columns. */
const TAKEN = ["id", "row_version", "form_key", "record_title", "tableoid", "xmin", "xmax", "cmin", "cmax", "ctid"];

export function sqlName(name: string, taken = new Set<string>()): string {
  let stem = snakeCase(name);
  while (Buffer.byteLength(stem) > LONGEST_NAME) stem = stem.replace(/.$/u, "");
  let unique = stem;
  for (let count = 2; taken.has(unique); count++) unique = `${stem}_${count}`;
  taken.add(unique);
  return unique;
}

export const hasAny = ({ decorators }: DeclaredMember, ...names: string[]): boolean =>
  decorators.some((decorator) => names.includes(decorator));

/** `StudentId` in Student is its key, unless it has rules, which show that a person types it. */
function keyOf({ id, name, type }: Model): DeclaredMember | undefined {
  const isKey = (member: DeclaredMember) =>
    stemOf(member.name)?.toLowerCase() === name.toLowerCase() &&
    member.type.kind === "scalar" &&
    /^(int32|int64|double|guid)$/.test(member.type.name) &&
    !member.optional &&
    !member.computed &&
    member.decorators.every((decorator) => decorator === "BindNever" || decorator === "HiddenInput");
  return id ?? type.members.find(isKey);
}

function referredBy(member: DeclaredMember, model: Model, targets: readonly Target[]): Target | undefined {
  const target = idTypeOf(member) && targetOf(member, model, targets);
  const say = (why: string) => void model.notes.push(`${member.name} is a plain value: ${why}.`);
  if (!target) {
    const remedy = `If it should, scaffold that model, and then this one with --force. To name it, write Other["Id"] as the type`;
    return idTypeOf(member) && stemOf(member.name) ? say(`it names no scaffolded model. ${remedy}`) : undefined;
  }
  if (target.idType !== idTypeOf(member)) return say(`to refer to ${target.name}, it must be of type ${target.idType}`);
  if (target.name === model.name && !member.optional)
    return say(`to refer to ${target.name} itself, it must be optional, or no record could be the first`);
  return target;
}

function reasonToLeave(member: DeclaredMember, model: Model, targets: readonly Target[]): string | undefined {
  if (isNavigation(member, model, targets)) return "it holds other records, and a column holds only an id";
  if (member.decorators.some((name) => /^From(?!Form)/.test(name))) return "it does not come from the form";
  return obstacleToStoring(member.name, member.type);
}

function noteRisks({ member, reference }: Column, { notes }: Model): void {
  if (reference && !member.optional && hasAny(member, "BindNever", "HiddenInput", "Choices"))
    notes.push(
      `${member.name} must hold the id of a record. See that it gets one, in Create.page.tsx and in the tests.`,
    );
  const inner = typesWithin(member.type).flatMap((type) => (type.kind === "object" ? type.members : []));
  if ([member, ...inner].some((one) => one.type.kind === "scalar" && one.type.name === "string" && isPassword(one)))
    notes.push(`${member.name} holds a password, which is stored as it is typed. Hash it in the repository.`);
  const isInRows = typesWithin(member.type).some(({ kind }) => /list|dictionary|union/.test(kind));
  if (inner.some((one) => (isInRows && hasAny(one, "BindNever")) || (one.optional && isPassword(one))))
    notes.push(`An edit replaces all of ${member.name}, also what the form does not show. See Edit.page.tsx.`);
}

export function tableOf(found: Model, others: readonly Target[]): Table {
  const id = keyOf(found);
  const model: Model = { ...found, id, idType: (id && idTypeOf(id)) ?? "int" };
  const targets = [model, ...others.filter(({ name }) => name !== model.name)];
  const table = sqlName(model.plural);
  const taken = new Set(TAKEN);
  const left: DeclaredMember[] = [];
  const stored = model.type.members.filter((member) => {
    if (member === id || member.computed) return false;
    const reason = reasonToLeave(member, model, targets);
    if (reason) model.notes.push(`${member.name} has no field and no column: ${reason}.`);
    if (reason) left.push(member);
    return !reason;
  });
  if (stored.length === 0)
    throw new Error(`${model.name} has no member that a column can hold. Give it one, such as Name = "".`);

  const names = stored.map(({ name }) => sqlName(name, taken));
  taken.add(table);
  const columns = stored.map((member, at): Column => {
    const [name, target] = [names[at]!, referredBy(member, model, targets)];
    if (!target) return { member, name, storage: storageOf(member.type) };
    const stem = stemOf(member.name) ?? member.name;
    const reference = { target, stem, alias: sqlName(stem, taken) };
    return { member, name, storage: target.idType === "int" ? INTEGER : TEXT, reference };
  });
  for (const column of columns) noteRisks(column, model);
  return { ...model, table, columns, left };
}

export const referencesOf = ({ columns }: Table): (Column & { reference: Reference })[] =>
  columns.filter((column) => column.reference !== undefined) as (Column & { reference: Reference })[];

const isPublic = ({ member }: Column): boolean => !isPassword(member) && !hasAny(member, "HiddenInput");
const isLong = ({ member }: Column): boolean => /multilineText/.test(member.node?.getText() ?? "");

export const searchedColumns = ({ columns }: Table): Column[] =>
  columns.filter((column) => isPublic(column) && (column.reference ?? column.storage.order === "byText"));

export const listedColumns = ({ columns }: Table): Column[] =>
  columns.filter((column) => isPublic(column) && column.storage.order && !isLong(column)).slice(0, MOST_LISTED);

/** What names a record: a person's names, a name or a title, or else its first text. */
export function titleColumns(table: Table): Column[] {
  const texts = searchedColumns(table).filter(
    (column) => !column.reference && !isLong(column) && column.member.type.kind !== "choice",
  );
  const named = (pattern: RegExp) => texts.filter(({ name }) => pattern.test(name)).slice(0, 1);
  const person = [...named(/^(first|given)_.*name$/), ...named(/^(last_|family_|sur)name$/)];
  const candidates = [person, named(/^name$/), named(/^title$/), named(/(name|title)$/), texts.slice(0, 1)];
  return candidates.find(({ length }) => length > 0) ?? [];
}
