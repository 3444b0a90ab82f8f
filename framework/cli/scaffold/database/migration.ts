// A migration that is there is never replaced, since it may have run. A model that has changed gets another.
import type * as ts from "typescript/ast";
import { block, quoted } from "../code.ts";
import { migratedColumns, migrationFiles, type Definition } from "./migrated.ts";
import { JSON_TEXT } from "./storage.ts";
import { referencesOf, sqlName, type Column, type Table } from "./table.ts";

const BOOKKEEPING = ["id", "row_version", "form_key"];

function definitionOf({ member, storage, reference }: Column): Definition {
  return { type: storage.type, isNotNull: !member.optional, references: reference && sqlName(reference.target.plural) };
}

function addColumn(name: string, { type, isNotNull, references }: Definition, initial?: string): string {
  const calls = [
    isNotNull && ".notNull()",
    initial && `.defaultTo(${initial})`,
    references && `.references("${references}.id")`,
  ];
  const chain = calls.filter(Boolean).join("");
  return `.addColumn(${quoted(name)}, ${type}${chain && `, (column) => column${chain}`})`;
}

function indexName({ table, columns }: Table, column: Column): string {
  const whole = `${table}_${column.name}`;
  return quoted(sqlName(whole) === whole ? whole : `${table}_${columns.indexOf(column) + 1}`);
}

/** Without it, each delete in the other table would read all of this one. */
function addIndex(table: Table, column: Column): string {
  const target = `.on(${quoted(table.table)}).column(${quoted(column.name)})`;
  return `await db.schema.createIndex(${indexName(table, column)})${target}.execute();`;
}

function creation(table: Table): string[] {
  const key =
    table.idType === "int" ? '"integer", types.serialKey' : '"text", (column) => column.primaryKey().notNull()';
  const calls = [
    `.createTable(${quoted(table.table)})`,
    `.addColumn("id", ${key})`,
    ...table.columns.map((column) => addColumn(column.name, definitionOf(column))),
    '.addColumn("row_version", "integer", (column) => column.notNull().defaultTo(1))',
    '.addColumn("form_key", "text", (column) => column.unique())',
    ".execute();",
  ];
  const indexes = referencesOf(table).map((column) => addIndex(table, column));
  return ["await db.schema", ...calls.map((call) => `  ${call}`), ...indexes];
}

/** The member's initialiser as the column holds it, where that can be told without running it. */
function initialOf({ member: { node, type }, storage, reference }: Column): string | undefined {
  const text = (node as ts.PropertyDeclaration | undefined)?.initializer?.getText() ?? "";
  if (storage === JSON_TEXT)
    return text === "[]" || (text === "{}" && type.kind === "dictionary") ? quoted(text) : undefined;
  const named = type.kind === "choice" ? type.choices.find(({ name }) => text.endsWith(`.${name}`)) : undefined;
  const digits = /^new Decimal\("?(-?(?:0|[1-9]\d*)(?:\.\d+)?)"?\)$|^(-?\d+)n$/.exec(text)?.slice(1).join("");
  if (named ?? digits) return JSON.stringify(named?.value ?? digits);
  return !reference && /^(true|false|-?[\d._]+|"[^"]*"|'[^']*')$/.test(text) ? text : undefined;
}

function changes(table: Table, known: Map<string, Definition>): string[] {
  const alter = (call: string) => `await db.schema.alterTable(${quoted(table.table)})${call}.execute();`;
  const problems: string[] = [];
  const lines = table.columns.flatMap((column) => {
    const { name, member, reference } = column;
    const [wanted, old] = [definitionOf(column), known.get(name)];
    const index = reference ? [addIndex(table, column)] : [];
    if (!old) {
      const initial = member.optional ? undefined : initialOf(column);
      if (!member.optional && !initial)
        problems.push(
          `${member.name} is new, and the rows that exist have no value for it. Make it optional, or give it a literal initialiser.`,
        );
      return [alter(addColumn(name, wanted, initial)), ...index];
    }
    if (old.isAltered) return [];
    if (old.type === wanted.type && wanted.references && !old.references) {
      // SQLite can give a foreign key only to a new column, and only to one that may be null.
      return [
        alter(`.renameColumn(${quoted(name)}, "${name}_old")`),
        alter(addColumn(name, { ...wanted, isNotNull: false })),
        `await sql\`update ${quoted(table.table)} set ${quoted(name)} = "${name}_old"\`.execute(db);`,
        alter(`.dropColumn("${name}_old")`),
        ...index,
      ];
    }
    const isNullRight = old.isNotNull === wanted.isNotNull || (reference && !old.isNotNull);
    if (old.type !== wanted.type || old.references !== wanted.references || !isNullRight)
      problems.push(`${member.name} no longer fits its column, ${name}. Write a migration that changes the column.`);
    return [];
  });
  for (const [name, { isNotNull }] of known) {
    if (BOOKKEEPING.includes(name) || table.columns.some((column) => column.name === name)) continue;
    const remedy = "Write a migration that renames or drops it.";
    (isNotNull ? problems : table.notes).push(`The column ${name} has no member. ${remedy}`);
  }
  if (known.get("id")?.type !== (table.idType === "int" ? '"integer"' : '"text"'))
    problems.push("The id is of another type than its column. Write a migration that changes the column.");
  if (problems.length === 0) return lines;
  throw new Error(
    `Nothing was written, since the table ${table.table} may hold data:\n  ${problems.join("\n  ")}\n` +
      "If no database has data that you need, delete the table's migrations and the database instead.",
  );
}

/** Undoes what `changes` adds. */
function removals(table: Table, known: Map<string, Definition>): string[] {
  const added = table.columns.filter(({ name }) => !known.has(name));
  return added.flatMap((column) => [
    ...(column.reference ? [`await db.schema.dropIndex(${indexName(table, column)}).execute();`] : []),
    `await db.schema.alterTable(${quoted(table.table)}).dropColumn(${quoted(column.name)}).execute();`,
  ]);
}

/** The next migration, if the table needs one. */
export function migrationFile(table: Table, folder: string): Record<string, string> {
  const known = migratedColumns(folder, table.table);
  const lines = known ? changes(table, known) : creation(table);
  if (lines.length === 0) return {};
  const body = block(lines, 1);
  const undoing = known ? removals(table, known) : [`await db.schema.dropTable(${quoted(table.table)}).execute();`];
  const down = `
/** Only \`pagebind migrate --redo\` runs this. */
export const down: Migration = async (db) => {
${block(undoing, 1)}
};
`;
  const text = `${body.includes("sql`") ? 'import { sql } from "kysely";\n' : ""}import type { Migration } from "../database.ts";

export const up: Migration = async (db${body.includes(", types.") ? ", types" : ""}) => {
${body}
};
${undoing.length > 0 ? down : ""}`;
  const last = migrationFiles(folder).at(-1) ?? "0000";
  const digits = /^\d+/.exec(last)?.[0];
  // Migrations run in the order of their names.
  const number = digits ? String(BigInt(digits) + 1n).padStart(digits.length, "0") : `${last.slice(0, -".ts".length)}_`;
  return { [`${folder}/${number}-${known ? "change" : "create"}-${table.table.replaceAll("_", "-")}.ts`]: text };
}
