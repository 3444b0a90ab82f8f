// Postgres, through a pool of pg's connections.
import type { QueryResult, TransactionSettings } from "kysely";
import pg from "pg";
import { Outage } from "../model/request/outage.ts";
import { CONNECT_SECONDS, LOCK_SECONDS, type Connection, type Pool } from "./connection.ts";

const MOST_CONNECTIONS = 10;

/** A server's own settings must not change how dates are written, nor round numbers. Its limit on locks is kept. */
const SET_UP = `
  set datestyle = iso;
  set intervalstyle = postgres;
  set extra_float_digits = 3;
  select set_config('lock_timeout', '${LOCK_SECONDS}s', false) where current_setting('lock_timeout') = '0'`;

/**
 * The error codes of what may work later: a broken connection (08), a read-only server (25006), a deadlock or a conflict
 * (40), no room (53), a lock that was not granted (55P03), a timeout or a shutdown (57), and a failing disk (58).
 */
const OUTAGE_CODES = /^(08(?!P01)|25006|40|53|55P03|57|58)/;
/** After these, the server closes the connection. XX is its own breakdown, as when it cannot write its log. */
const FATAL_CODES = /^(57P|25P03|XX)/;

const MAY_BEGIN = /(^|;)\s*(begin|start)\b/im;

const CHANGING_COMMANDS = ["INSERT", "UPDATE", "DELETE", "MERGE"];

/** Dates come back as ISO text, as they do from SQLite. Left alone, pg makes a date into midnight in the machine's zone. */
function typeParsers(): pg.TypeOverrides {
  const { DATE, TIMESTAMPTZ } = pg.types.builtins;
  const types = new pg.TypeOverrides();
  types.setTypeParser(DATE, String);
  types.setTypeParser(TIMESTAMPTZ, (text) => {
    const moment: unknown = pg.types.getTypeParser(TIMESTAMPTZ)(text);
    return moment instanceof Date ? moment.toISOString() : text;
  });
  return types;
}

/** pg reports a refused connection to each address of a host as one error with no message. */
const reasonOf = (error: unknown): string => (error as Error).message || String(Object(error).code);

class PostgresConnection implements Connection {
  /** Set once the connection is lost. After any other error, a transaction stays open until it is rolled back. */
  outage: Outage | undefined;
  /** pg reports an error before it learns the new status, so a failed "begin; ...; commit" seems to have left nothing open. */
  #mayBeLeftOpen = false;
  readonly #onError = (cause: unknown): void => {
    this.outage ??= new Outage(`The connection to Postgres was lost: ${reasonOf(cause)}.`, { cause });
  };

  constructor(private readonly client: pg.PoolClient) {
    client.on("error", this.#onError);
  }

  get isInTransaction(): boolean {
    return !this.outage && this.client.getTransactionStatus() !== "I";
  }

  async #send(query: pg.QueryConfig | pg.QueryArrayConfig): Promise<pg.QueryResult> {
    try {
      return await this.client.query(query);
    } catch (error) {
      const { code = "", message } = error as pg.DatabaseError;
      this.#mayBeLeftOpen ||= MAY_BEGIN.test(query.text);
      if (FATAL_CODES.test(code) || message === "Query read timeout") this.#onError(error);
      if (this.outage) throw this.outage;
      if (OUTAGE_CODES.test(code)) throw new Outage(`Postgres could not run a query: ${message}.`, { cause: error });
      // The stack of pg's error leads to a socket. This one leads to the query.
      Error.captureStackTrace(error as Error);
      throw error;
    }
  }

  async setUp(): Promise<void> {
    await this.#send({ text: SET_UP, query_timeout: CONNECT_SECONDS * 1000 } as pg.QueryConfig);
  }

  async query<Row>(text: string, parameters: readonly unknown[] = [], rowsAs?: "arrays"): Promise<QueryResult<Row>> {
    const query = { text, values: [...parameters], ...(rowsAs && { rowMode: "array" as const }) };
    const { command, rowCount, rows = [] } = await this.#send(query);
    return { rows, numAffectedRows: CHANGING_COMMANDS.includes(command) ? BigInt(rowCount!) : undefined };
  }

  async begin({ isolationLevel, accessMode }: TransactionSettings): Promise<void> {
    await this.query(`begin ${isolationLevel ? `isolation level ${isolationLevel}` : ""} ${accessMode ?? ""}`);
  }

  /** After a query has failed, Postgres answers a commit by rolling back, and calls that a success. */
  async commit(): Promise<void> {
    const { command } = await this.#send({ text: "commit" });
    if (command === "COMMIT") return;
    throw new Error(
      "Postgres rolled the transaction back, since one of its queries had failed. " +
        "To go on after a query that may fail, put that query in a nested transaction.",
    );
  }

  release(): void {
    this.client
      .off("error", this.#onError)
      .release(this.outage !== undefined || this.isInTransaction || this.#mayBeLeftOpen);
  }
}

/** For messages: the URL without its password and options. */
function addressOf(url: string): string {
  const { host = "", pathname = "" } = URL.parse(url) ?? {};
  return host ? host + pathname : "DATABASE_URL";
}

export function openPostgres(url: string): Pool {
  const pool = new pg.Pool({
    connectionString: url,
    types: typeParsers(),
    max: MOST_CONNECTIONS,
    connectionTimeoutMillis: CONNECT_SECONDS * 1000,
    // Without this, a query would wait for ever on a server that has vanished.
    keepAlive: true,
    keepAliveInitialDelayMillis: CONNECT_SECONDS * 1000,
  });
  // The pool replaces an idle connection that breaks. Unheard, its error would end the process.
  pool.on("error", () => {});
  const readyClients = new WeakSet<pg.PoolClient>();
  let lentCount = 0;
  pool.on("acquire", () => lentCount++).on("release", () => lentCount--);

  function notConnected(cause: unknown): never {
    const problem =
      lentCount === MOST_CONNECTIONS
        ? `All ${MOST_CONNECTIONS} connections to Postgres were in use for ${CONNECT_SECONDS} s. Look for slow queries and long transactions.`
        : `Postgres at ${addressOf(url)} cannot be reached: ${reasonOf(cause)}. Check that it is running, and that DATABASE_URL is right.`;
    throw new Outage(problem, { cause });
  }

  const connect = async () => pool.connect();
  return {
    async acquire() {
      const client = await connect().catch(notConnected);
      const connection = new PostgresConnection(client);
      try {
        if (!readyClients.has(client)) await connection.setUp();
      } catch (error) {
        connection.release();
        throw error;
      }
      readyClients.add(client);
      return connection;
    },
    close: () => pool.end(),
  };
}
