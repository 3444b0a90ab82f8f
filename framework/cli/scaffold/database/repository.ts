import { isLibrary } from "../../../compiler/source/files.ts";
import { block, importPath, quoted } from "../code.ts";
import { words } from "../model.ts";
import { helperImports, importedAs, localName, modelImport, withImports } from "./imports.ts";
import type { Target } from "./references.ts";
import { isExported, JSON_TEXT, typesWithin } from "./storage.ts";
import {
  listedColumns,
  referencesOf,
  searchedColumns,
  sqlName,
  titleColumns,
  type Column,
  type Table,
} from "./table.ts";

export const titleFunction = ({ name }: Target): string => `titleOf${name}`;
export const repositoryPath = ({ name, plural }: Target, from: Target): string =>
  `${name === from.name ? "." : `../${plural}`}/${name}Repository.ts`;

const isLong = ({ type }: Column["member"]): boolean => type.kind === "scalar" && type.name === "int64";
const without = (type: string, members: readonly { name: string }[]): string =>
  members.length > 0 ? `Omit<${type}, ${members.map(({ name }) => quoted(name)).join(" | ")}>` : type;

/** The part of a type that a form sets and a row holds. */
export const valuesType = ({ id, left }: Table, type: string): string => without(type, [...(id ? [id] : []), ...left]);

/** Whether `new Model()` will do. */
export const isConstructible = ({ type }: Table): boolean =>
  type.class !== undefined && type.members.every(({ parameter }) => parameter === undefined);

function written({ member, storage, reference }: Column, { variable }: Table): string {
  const value = `${variable}.${member.name}`;
  const call = storage === JSON_TEXT ? "json.write" : reference && isLong(member) ? "Number" : undefined;
  if (call) return member.optional ? `${value} == null ? null : ${call}(${value})` : `${call}(${value})`;
  return member.optional
    ? `${value}${storage.write ? `?${storage.write}` : ""} ?? null`
    : value + (storage.write ?? "");
}

function read({ member, name, storage, reference }: Column, table: Table): string {
  const column = `row.${name}`;
  const value =
    storage === JSON_TEXT
      ? `json.read<${localName(table.name)}[${quoted(member.name)}]>(${column})`
      : reference && isLong(member)
        ? `BigInt(${column})`
        : storage.read?.(column);
  if (!value) return member.optional === "undefined" ? `${column} ?? undefined` : column;
  return member.optional ? `${column} === null ? ${member.optional} : ${value}` : value;
}

/** The classes inside JSON columns, by the names that the file gives them. */
function jsonClasses({ columns, folder }: Table): { names: string[]; imports: Record<string, string[]>[] } {
  const inside = columns.flatMap(({ member, storage }) => (storage === JSON_TEXT ? typesWithin(member.type) : []));
  const classes = inside.flatMap((type) => ((type.kind === "object" || type.kind === "parsed") && type.class) || []);
  const distinct = new Map(classes.filter(isExported).map((one) => [`${one.module} ${one.exported}`, one]));
  const names: string[] = [];
  const imports = Array.from(distinct.values(), ({ module = "", exported, local }) => {
    const name = localName(local) + (names.includes(localName(local)) ? names.length : "");
    names.push(name);
    const isFile = /\.[cm]?tsx?$/.test(module) && !isLibrary(module);
    return { [isFile ? importPath(folder, module) : module]: [importedAs(exported, name)] };
  });
  return { names, imports };
}

function mapping(table: Table): string {
  const { name, variable, id, idType, columns, left, type } = table;
  const [model, references] = [localName(name), referencesOf(table)];
  const members = [
    ...(id ? [`${id.name}: ${isLong(id) ? "BigInt(row.id)" : "row.id"},`] : []),
    ...columns.map((column) => `${column.member.name}: ${read(column, table)},`),
  ];
  const blank = isConstructible(table) ? `new ${model}()` : `Object.create(${model}.prototype) as ${model}`;
  const unstored = [...type.members.filter(({ computed }) => computed), ...left];
  const literal = `{\n${block(members, 2)}\n  } satisfies EveryMember<${without(model, unstored)}>`;
  const titles = references.map(({ reference: { alias } }) => `; ${alias}: string | null`).join("");
  const named = references.map(({ member, reference }) => `${member.name}: row.${reference.alias}`);
  const result = ["id: row.id", "version: row.row_version", "title: row.record_title", "values"];
  return `export interface Stored${name} {
  id: ${idType};
  version: number;
  title: string;
  values: ${type.class ? model : without(model, left)};${
    references.length > 0
      ? `\n  /** Those of the records that it refers to. */\n  titles: { ${references.map(({ member }) => `${member.name}: string | null`).join("; ")} };`
      : ""
  }
}

function toRow(${variable}: ${valuesType(table, model)}) {
  return {
${block(
  columns.map((column) => `${column.name}: ${written(column, table)},`),
  2,
)}
  };
}

function fromRow(row: Selectable<Row> & { record_title: string${titles} }): Stored${name} {
  const values = ${type.class ? `Object.assign(${blank}, ${literal})` : literal};${
    named.length > 0 ? `\n  const titles = { ${named.join(", ")} };` : ""
  }
  return { ${[...result, ...(named.length > 0 ? ["titles"] : [])].join(", ")} };
}`;
}

function queries(table: Table): string {
  const { name, variable, idType, table: sqlTable } = table;
  const from = quoted(sqlTable);
  const qualified = (column: string) => quoted(`${sqlTable}.${column}`);
  const shown = ({ name: column, reference }: Column) =>
    reference ? `${titleFunction(reference.target)}(${quoted(reference.alias)})` : qualified(column);
  const joins = referencesOf(table).flatMap((column) => {
    const { target, alias } = column.reference;
    return [
      `.leftJoin("${sqlName(target.plural)} as ${alias}", "${alias}.id", ${qualified(column.name)})`,
      `.select(${shown(column)}.as(${quoted(alias)}))`,
    ];
  });
  const sorts = listedColumns(table).map(
    (column) => `${column.member.name}: ${column.reference ? "byText" : column.storage.order}(${shown(column)}),`,
  );
  const searched = searchedColumns(table).map(shown);
  const search = searched.length > 0 ? searched : [`${titleFunction(table)}()`];
  const values = valuesType(table, localName(name));
  return `export class ${name}Repository {
  constructor(private db: Database) {}

  private select() {
    return this.db
${block([`.selectFrom(${from})`, `.selectAll(${from})`, `.select(${titleFunction(table)}().as("record_title"))`, ...joins], 3)};
  }

  list(request: ListRequest): Promise<Listing<Stored${name}>> {
    return pageOf(this.db, this.select(), request, {
      key: ${qualified("id")},
      search: [${
        search.join(", ").length > 100
          ? `\n${block(
              search.map((one) => `${one},`),
              4,
            )}\n      `
          : search.join(", ")
      }],
      sort: {${sorts.length > 0 ? `\n${block(sorts, 4)}\n      ` : ""}},
      read: fromRow,
    });
  }

  async find(id: ${idType}): Promise<Stored${name} | undefined> {
    const row = await this.select().where(${qualified("id")}, "=", id).executeTakeFirst();
    return row && fromRow(row);
  }

  /** For the select of a member that refers to one. */
  choices(chosen?: ${idType}, search?: string): Promise<SelectItem[]> {
    return choicesFrom(this.db, ${from}, ${titleFunction(table)}(), chosen, search);
  }

  /** A second call with the same key adds nothing, and gives the same id. */
  async add(${variable}: ${values}, key: string = crypto.randomUUID()): Promise<${idType}> {
    const { id } = await this.db
      .insertInto(${from})
      .values({ ...toRow(${variable}), ${idType === "Guid" ? "id: crypto.randomUUID(), " : ""}form_key: key })
      .onConflict((conflict) => conflict.column("form_key").doUpdateSet({ form_key: key }))
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }

  /** False if the ${words(name)} has changed or gone since that version was read. */
  async update(id: ${idType}, version: number, ${variable}: ${values}): Promise<boolean> {
    const { numUpdatedRows } = await this.db
      .updateTable(${from})
      .set({ ...toRow(${variable}), row_version: version + 1 })
      .where("id", "=", id)
      .where("row_version", "=", version)
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0;
  }

  delete(id: ${idType}): Promise<{ usedBy?: string }> {
    return deleteUnlessUsed(this.db, ${from}, id);
  }
}`;
}

export function repositoryFile(table: Table): string {
  const { name, idType, columns, type } = table;
  const { names, imports } = jsonClasses(table);
  const hasJson = columns.some(({ storage }) => storage === JSON_TEXT);
  const title = ["table", ...titleColumns(table).map((column) => quoted(column.name))];
  const code = `type Row = Bookkeeping<${idType}> & ReturnType<typeof toRow>;

declare module "../_data/database.ts" {
  interface Tables {
    ${table.table}: Row;
  }
}
${hasJson ? `\nconst json = jsonWith({${names.length > 0 ? ` ${names.join(", ")} ` : ""}});\n` : ""}
/** What lists, headings and selects call each ${words(name)}. */
export const ${titleFunction(table)} = (table = ${quoted(table.table)}) => titleFrom(${title.join(", ")});

${mapping(table)}

${queries(table)}
`;
  const others = referencesOf(table)
    .map(({ reference }) => reference.target)
    .filter((target) => target.name !== name)
    .map((target) => ({ [repositoryPath(target, table)]: [titleFunction(target)] }));
  return withImports(
    code,
    ...helperImports(table),
    modelImport(table, type.class !== undefined),
    ...imports,
    ...others,
  );
}
