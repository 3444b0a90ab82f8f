// Search, sorting and paging, in SQL.
import { sql, type RawBuilder, type SelectQueryBuilder, type SqlBool } from "kysely";
import type { SelectItem } from "../../model/values/select-item.ts";
import type { AnyDatabase } from "../connection.ts";

const PAGE_SIZE = 20;
/** The most records that `choicesFrom` lists, besides the chosen one. */
export const MOST_CHOICES = 100;
const LONGEST_SEARCH = 200;

/** What a list's URL asks for. `sort` names a column, after a "-" for descending. */
export interface ListRequest {
  search?: string;
  sort?: string;
  page?: number;
}

/** One page of a list. `total` counts the records on all pages. */
export interface Listing<Item> {
  items: Item[];
  total: number;
  page: number;
  pages: number;
}

/** A column's name, or an expression. */
type Column = string | RawBuilder<unknown>;

/** Gives the terms of ORDER BY. */
type Order = (db: AnyDatabase, isDescending: boolean) => RawBuilder<unknown>[];

const expression = (column: Column) => (typeof column === "string" ? sql.ref(column) : column);
const term = (value: RawBuilder<unknown>, isDescending: boolean) =>
  isDescending ? sql`${value} desc nulls last` : sql`${value} asc nulls last`;

/** Sorts by a column as the database does, with blanks last. */
export function byValue(column: Column): Order {
  return (_, isDescending) => [term(expression(column), isDescending)];
}

/** Sorts by a text column, whatever its letter case. */
export function byText(column: Column): Order {
  return byValue(sql`lower(${expression(column)})`);
}

/** For a Decimal or a bigint. SQLite holds it as text, and a cast would round it: so by length, then digit by digit. */
export function byDigits(column: string): Order {
  const text = sql.ref(column);
  const sign = sql`(case when ${text} like '-%' then -1 else 1 end)`;
  return (db, isDescending) =>
    db.engine === "postgres"
      ? [term(text, isDescending)]
      : [
          term(sql`${sign} * instr(${text} || '.', '.')`, isDescending),
          term(sql`case when ${sign} > 0 then ${text} end`, isDescending),
          term(text, !isDescending),
        ];
}

/** Spells out both cases of each letter, since LIKE and lower() may know those of ASCII only. */
function contains({ engine }: AnyDatabase, column: Column, word: string): RawBuilder<SqlBool> {
  const pattern = word.replace(/./gsu, (character) => {
    const cases = new Set([character, character.toLowerCase(), character.toUpperCase()]);
    if (cases.size > 1) return `[${[...cases].filter((one) => one.length === character.length).join("")}]`;
    return engine === "postgres" ? character.replace(/[$(-+.?[-^{-}]/, "\\$&") : character.replace(/[*?[]/, "[$&]");
  });
  return engine === "postgres"
    ? sql`${expression(column)} ~ ${pattern}`
    : sql`${expression(column)} glob ${`*${pattern}*`}`;
}

/** Whether each word is in one of the columns, in any letter case. No character is a wildcard. */
function matches(db: AnyDatabase, columns: readonly Column[], search = ""): RawBuilder<SqlBool> {
  const words = search.slice(0, LONGEST_SEARCH).match(/[^\s\p{Cc}]+/gu) ?? [];
  const isFound = (word: string) =>
    sql.join(
      columns.map((column) => contains(db, column, word)),
      sql` or `,
    );
  return sql.join([sql`true`, ...words.map((word) => sql`(${isFound(word)})`)], sql` and `).$castTo();
}

/** One page, in two queries. An unknown sort gives the order of `key`, and a page out of range the nearest one. */
export async function pageOf<DB, Table extends keyof DB, Row, Item>(
  db: AnyDatabase,
  query: SelectQueryBuilder<DB, Table, Row>,
  { search, sort = "", page: wanted = 1 }: ListRequest,
  list: { key: string; search: Column[]; sort: Record<string, Order>; read: (row: Row) => Item },
): Promise<Listing<Item>> {
  const matching = query.where(matches(db, list.search, search));
  const counted = matching
    .clearSelect()
    .select(sql`count(*)`.as("total"))
    .$castTo<{ total: number | string }>();
  const total = Number((await counted.executeTakeFirstOrThrow()).total);
  const pages = Math.max(1, Math.ceil(total / PAGE_SIZE));
  const page = Math.min(Math.max(1, wanted), pages);

  const name = sort.replace(/^-/, "");
  const terms = Object.hasOwn(list.sort, name) ? list.sort[name]!(db, name !== sort) : [];
  // The key settles ties, or a row could be on two pages.
  const ordered = matching.orderBy(sql.join([...terms, sql.ref(list.key)]));
  const rows = await ordered
    .limit(PAGE_SIZE)
    .offset((page - 1) * PAGE_SIZE)
    .execute();
  return { items: (rows as Row[]).map(list.read), total, page, pages };
}

/** The first records whose title or id matches the search, and the chosen one, if it exists, whatever the search. */
export async function choicesFrom(
  db: AnyDatabase,
  table: string,
  title: RawBuilder<string>,
  chosen: number | string | undefined,
  search: string | undefined,
): Promise<SelectItem[]> {
  const select = (rest: RawBuilder<unknown>) =>
    sql<SelectItem>`select id as value, ${title} as text from ${sql.table(table)} where ${rest}`.execute(db);
  const matching = matches(db, [title, sql`cast(id as text)`], search);
  const { rows } = await select(sql`${matching} order by lower(${title}), id limit ${MOST_CHOICES}`);
  if (chosen && !rows.some(({ value }) => value === chosen)) rows.unshift(...(await select(sql`id = ${chosen}`)).rows);
  const hasNamesake = (row: SelectItem) => rows.some((other) => other !== row && other.text === row.text);
  return rows.map((row) => (hasNamesake(row) ? { ...row, text: `${row.text} (#${row.value})` } : row));
}
