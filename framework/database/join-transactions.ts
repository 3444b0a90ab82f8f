import type { Kysely, TransactionBuilder } from "kysely";
import type { JoiningDriver } from "./driver.ts";

/** Each gives another Kysely for the same database. */
const VIEWS = ["withPlugin", "withoutPlugins", "withSchema", "withTables"] as const;

/**
 * Makes `db.transaction()` one that other queries join, and lets it be called on a transaction too, which Kysely refuses.
 * Kysely has no hook around a transaction's function, and its views are no subclasses, so each object gets own methods.
 */
export function joinTransactions<Tables>(db: Kysely<Tables>, driver: JoiningDriver): Kysely<Tables> {
  function joinable(builder: TransactionBuilder<Tables>): TransactionBuilder<Tables> {
    const methods: Pick<typeof builder, keyof typeof builder> = {
      setAccessMode: (mode) => joinable(builder.setAccessMode(mode)),
      setIsolationLevel: (level) => joinable(builder.setIsolationLevel(level)),
      execute: (work) => driver.joinable(() => builder.execute((own) => work(Object.assign(own, { transaction })))),
    };
    return methods as typeof builder;
  }
  const plainTransaction = db.transaction.bind(db);
  const transaction = () => joinable(plainTransaction());
  const views = VIEWS.map((name) => {
    const plainView = db[name].bind(db) as (argument: unknown) => Kysely<Tables>;
    return [name, (argument: unknown) => joinTransactions(plainView(argument), driver)];
  });
  return Object.assign(db, { transaction }, Object.fromEntries(views));
}
