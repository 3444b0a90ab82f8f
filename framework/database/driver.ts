// Kysely's driver for both engines. It gives each query the connection of the transaction that the query was made in:
//
//   await db.transaction().execute(async () => {   // takes a connection from the pool, and begins
//     await orders.add(order);                     // borrows that connection, though it was never given it
//     await db.transaction().execute(...);         // borrows it too, and makes a savepoint
//   });
//
// An AsyncLocalStorage says which transaction the running code is in. Borrowers take turns, so that rolling back to a
// savepoint cannot undo the work of a query that ran beside it.
import { AsyncLocalStorage } from "node:async_hooks";
import type { CompiledQuery, DatabaseConnection, Driver, QueryResult, TransactionSettings } from "kysely";
import type { Connection, Pool } from "./connection.ts";
import { Mutex } from "./mutex.ts";

const ROLLED_BACK =
  "This query belongs to a transaction that has been rolled back, so it was not run. " +
  "Let an error end the transaction's function, and wait for all of its queries before it ends.";
const LEFT_OPEN =
  "A transaction was begun with SQL, on a connection that other requests share, and has been rolled back. " +
  "Use db.transaction().execute() instead.";

export interface Query extends CompiledQuery {
  readonly rowsAs?: "arrays";
}

const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

/** A transaction, or a savepoint in its `parent`. */
class Transaction {
  state: "open" | "committed" | "rolled back" = "open";
  readonly turns = new Mutex();
  readonly savepoint: string;

  constructor(
    readonly connection: Connection,
    readonly parent: Transaction | undefined,
  ) {
    this.savepoint = parent ? `${parent.savepoint}_` : "pagebind";
  }

  /** Also true of a savepoint that is still running when a transaction around it is rolled back. */
  get isRolledBack(): boolean {
    return this.state === "rolled back" || (this.parent?.isRolledBack ?? false);
  }

  isWithin(other: Transaction): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }
}

/** After the database has ended a transaction, a query would be committed on its own, and leave half of the work done. */
function checkIsInTransaction({ isInTransaction, outage }: Connection): void {
  if (!isInTransaction) throw outage ?? new Error(ROLLED_BACK);
}

/**
 * Waits for a turn in a transaction. Work that goes on after a commit, such as a timer's, belongs to the enclosing
 * transaction, or to none.
 */
async function takeTurnIn(transaction: Transaction | undefined): Promise<Transaction | undefined> {
  if (!transaction) return undefined;
  await transaction.turns.lock();
  if (transaction.state === "open" && !transaction.isRolledBack) return transaction;
  transaction.turns.unlock();
  if (transaction.isRolledBack) throw new Error(ROLLED_BACK);
  return takeTurnIn(transaction.parent);
}

/** What Kysely takes for a connection: one from the pool, or a turn in the `joined` transaction. */
class Lease implements DatabaseConnection {
  /** The transaction that was begun on this lease. */
  begun: Transaction | undefined;

  constructor(
    readonly connection: Connection,
    readonly joined: Transaction | undefined,
    private readonly current: () => Transaction | undefined,
  ) {}

  async query<Row>(sql: string, parameters?: readonly unknown[], rowsAs?: "arrays"): Promise<QueryResult<Row>> {
    if (this.begun ?? this.joined) checkIsInTransaction(this.connection);
    return this.connection.query<Row>(sql, parameters, rowsAs);
  }

  /** A query through a transaction's own object takes its turn too. In a savepoint's function, it joins the savepoint. */
  async executeQuery<Row>({ sql, parameters, rowsAs }: Query): Promise<QueryResult<Row>> {
    const [begun, current] = [this.begun, this.current()];
    const turn = begun && (await takeTurnIn(current?.isWithin(begun) ? current : begun));
    try {
      return await this.query<Row>(sql, parameters, rowsAs);
    } finally {
      turn?.turns.unlock();
    }
  }

  async *streamQuery<Row>(query: CompiledQuery): AsyncIterableIterator<QueryResult<Row>> {
    yield await this.executeQuery<Row>(query);
  }
}

/** One call of `transaction().execute()`. Its function runs in the transaction that the driver notes here. */
interface Call {
  transaction: Transaction | undefined;
  hasBegun: boolean;
}

export class JoiningDriver implements Driver {
  readonly #calls = new AsyncLocalStorage<Call>();
  readonly #current = () => this.#calls.getStore()?.transaction;
  #pool: Promise<Pool> | undefined;

  constructor(private readonly openPool: () => Promise<Pool>) {}

  /** Queries that are made during `execute` join the transaction that it begins. */
  joinable<T>(execute: () => Promise<T>): Promise<T> {
    return this.#calls.run({ transaction: this.#current(), hasBegun: false }, execute);
  }

  async init(): Promise<void> {
    await (this.#pool = this.openPool());
  }

  async acquireConnection(): Promise<Lease> {
    const joined = await takeTurnIn(this.#current());
    return new Lease(joined?.connection ?? (await (await this.#pool!).acquire()), joined, this.#current);
  }

  async releaseConnection({ connection, joined, begun }: Lease): Promise<void> {
    if (joined) return joined.turns.unlock();
    const isLeftOpen = !begun && connection.isInTransaction;
    connection.release();
    if (isLeftOpen) throw new Error(LEFT_OPEN);
  }

  async beginTransaction(lease: Lease, settings: TransactionSettings): Promise<void> {
    const transaction = new Transaction(lease.connection, lease.joined);
    await (lease.joined ? lease.query(`savepoint ${transaction.savepoint}`) : lease.connection.begin(settings));
    lease.begun = transaction;
    const call = this.#calls.getStore();
    if (call?.hasBegun === false) Object.assign(call, { transaction, hasBegun: true });
  }

  commitTransaction(lease: Lease): Promise<void> {
    return this.#end(lease, async (transaction) => {
      checkIsInTransaction(lease.connection);
      if (transaction.isRolledBack) throw new Error(ROLLED_BACK);
      await (transaction.parent ? lease.query(`release ${transaction.savepoint}`) : lease.connection.commit());
      transaction.state = "committed";
    });
  }

  rollbackTransaction(lease: Lease): Promise<void> {
    // Queries that are waiting for their turn must not run.
    lease.begun!.state = "rolled back";
    const { connection, parent, savepoint } = lease.begun!;
    return this.#end(lease, async () => {
      // The parent's rollback undoes this work too, and may already have given the connection to another request.
      if (parent?.isRolledBack) return;
      try {
        for (const command of parent ? [`rollback to ${savepoint}`, `release ${savepoint}`] : ["rollback"])
          await lease.query(command);
      } catch (error) {
        // If the database has ended the transaction itself, the error that led here is the one to report.
        if (connection.isInTransaction) throw error;
      }
    }).catch((error: unknown) => {
      // The savepoint's work has not been undone, so the transaction around it must not be committed.
      if (parent) parent.state = "rolled back";
      throw error;
    });
  }

  /** Lets the queries that have already been made finish first. */
  async #end(lease: Lease, finish: (transaction: Transaction) => Promise<void>): Promise<void> {
    const transaction = lease.begun!;
    await transaction.turns.lock();
    try {
      await finish(transaction);
      lease.begun = undefined;
    } finally {
      transaction.turns.unlock();
    }
  }

  async savepoint(lease: Lease, name: string): Promise<void> {
    await lease.query(`savepoint ${quoted(name)}`);
  }

  async rollbackToSavepoint(lease: Lease, name: string): Promise<void> {
    await lease.query(`rollback to ${quoted(name)}`);
  }

  async releaseSavepoint(lease: Lease, name: string): Promise<void> {
    await lease.query(`release ${quoted(name)}`);
  }

  async destroy(): Promise<void> {
    await (await this.#pool)?.close();
  }
}
