import type { Kysely, QueryResult, TransactionBuilder } from "kysely";
import type { JoiningDriver } from "./driver.ts";

/** Each gives another Kysely for the same database. */
const VIEWS = ["withPlugin", "withoutPlugins", "withSchema", "withTables"] as const;

/**
 * Kysely holds a stream's connection until the last row is taken. A query inside the loop would wait for the loop to end,
 * and on SQLite a slow download would hold every request up. So the whole result is read before its first row is given.
 */
function readStreamsAhead<Db extends Pick<Kysely<unknown>, "getExecutor">>(db: Db): Db {
  const executor = db.getExecutor();
  const plainStream = executor.stream.bind(executor);
  executor.stream = async function* <Row>(...args: Parameters<typeof plainStream>) {
    const chunks: QueryResult<Row>[] = [];
    for await (const chunk of plainStream<Row>(...args)) chunks.push(chunk);
    yield* chunks;
  };
  return db;
}

/**
 * Makes `db.transaction()` one that other queries join, and lets it be called on a transaction too, which Kysely refuses.
 * Kysely has no hook around a transaction's function, and its views are no subclasses, so each object gets own methods.
 */
export function joinTransactions<Tables>(db: Kysely<Tables>, driver: JoiningDriver): Kysely<Tables> {
  function joinable(builder: TransactionBuilder<Tables>): TransactionBuilder<Tables> {
    const methods: Pick<typeof builder, keyof typeof builder> = {
      setAccessMode: (mode) => joinable(builder.setAccessMode(mode)),
      setIsolationLevel: (level) => joinable(builder.setIsolationLevel(level)),
      execute: (work) =>
        driver.joinable(() => builder.execute((own) => work(Object.assign(readStreamsAhead(own), { transaction })))),
    };
    return methods as typeof builder;
  }
  const plainTransaction = db.transaction.bind(db);
  const transaction = () => joinable(plainTransaction());
  const views = VIEWS.map((name) => {
    const plainView = db[name].bind(db) as (argument: unknown) => Kysely<Tables>;
    return [name, (argument: unknown) => joinTransactions(plainView(argument), driver)];
  });
  return Object.assign(readStreamsAhead(db), { transaction }, Object.fromEntries(views));
}
