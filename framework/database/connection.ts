// What the driver needs of SQLite and of Postgres.
import type { Kysely, QueryResult, TransactionSettings } from "kysely";
import type { Outage } from "../model/request/outage.ts";

/** Which database an app runs on. */
export type Engine = "postgres" | "sqlite";

type Queryable = Pick<Kysely<unknown>, "getExecutor">;

/** An app's database, whatever its tables are. */
export interface AnyDatabase extends Queryable {
  readonly engine: Engine;
  transaction(): { execute<T>(work: (own: Queryable) => Promise<T>): Promise<T> };
  destroy(): Promise<void>;
}

/** How long a statement waits for a lock that another transaction holds. */
export const LOCK_SECONDS = 5;
/** How long it may take to connect, or to wait until a connection is free. */
export const CONNECT_SECONDS = 10;

/** A connection that has been lent to one user. Its methods throw an `Outage` for whatever may work later. */
export interface Connection {
  /** Asks the database itself, which ends a transaction on its own after some errors. */
  readonly isInTransaction: boolean;
  /** The last one that it has met. */
  readonly outage: Outage | undefined;
  query<Row>(sql: string, parameters?: readonly unknown[], rowsAs?: "arrays"): Promise<QueryResult<Row>>;
  begin(settings: TransactionSettings): Promise<void>;
  commit(): Promise<void>;
  /** Gives the connection back. A transaction that is still open is rolled back. */
  release(): void;
}

export interface Pool {
  acquire(): Promise<Connection>;
  close(): Promise<void>;
}
