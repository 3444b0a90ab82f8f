// For each engine: an empty database, a reader that the app does not share, and the faults that it can have.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Libsql from "libsql";
import pg from "pg";
import { vi } from "vitest";
import { queryPostgres, startPostgres } from "../deployment/servers.ts";

export const LOCK = "another program holds the write lock";
/** Longer than the app waits for a lock. */
const LOCK_MILLISECONDS = 7000;

/** With a limit of one byte, each write of a process to a file fails, as on a full disk. */
function limitFileSize(pids, bytes) {
  for (const pid of pids) {
    const { uid, gid } = statSync(`/proc/${pid}`, { throwIfNoEntry: false }) ?? {};
    try {
      execFileSync("prlimit", ["--pid", String(pid), `--fsize=${bytes}:`], { uid, gid, stdio: "pipe" });
    } catch (error) {
      if (!/No such process/.test(error.stderr)) throw error;
    }
  }
}

/** Stands between the app and Postgres, as a network does. */
async function startRelay(port) {
  const sockets = new Set();
  let cutsLeft = 0;
  const server = createServer((near) => {
    const far = connect(port, "127.0.0.1");
    const cut = () => [near, far].forEach((socket) => socket.destroy());
    for (const socket of [near, far]) sockets.add(socket.on("error", cut).on("close", cut));
    let isWriting = false;
    near.on("data", (bytes) => (isWriting = /insert|update|commit/.test(bytes))).pipe(far);
    // The worst moment: Postgres has made the write, and the app never hears of it.
    far.on("data", (bytes) => (isWriting && cutsLeft > 0 ? (cutsLeft--, cut()) : near.write(bytes)));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    port: server.address().port,
    cutAnswers: (count) => (cutsLeft = count),
    close: () => (sockets.forEach((socket) => socket.destroy()), server.close()),
  };
}

export const ENGINES = Object.entries({
  async SQLite(folder) {
    const file = join(folder, "data/crash.db");
    const faults = {
      async [LOCK]() {
        const other = new Libsql(file);
        await vi.waitFor(() => other.exec("begin immediate"), { timeout: 60_000, interval: 5 });
        await sleep(LOCK_MILLISECONDS);
        other.exec("commit");
      },
      async "writes to the disk fail"(group) {
        limitFileSize(group.workers, 1);
        await sleep(1500);
        limitFileSize(group.workers, "unlimited");
      },
    };
    const read = async (query) => new Libsql(file).prepare(query).all();
    return { env: { DATABASE_FILE: file }, faults, read, stop() {} };
  },

  async Postgres() {
    const postgres = await startPostgres();
    const { port } = new URL(postgres.url);
    const relay = await startRelay(Number(port));
    const read = (query) => queryPostgres(postgres.url, query);
    const faults = {
      async [LOCK]() {
        const other = new pg.Client(postgres.url);
        await other.connect();
        await other.query("begin; lock table contacts in exclusive mode");
        await sleep(LOCK_MILLISECONDS);
        await other.end();
      },
      async "writes to the disk fail"() {
        const backends = await read("select pid from pg_stat_activity where backend_type = 'client backend'");
        // Postgres answers a failed write by ending all its connections, and recovering.
        limitFileSize(
          backends.map(({ pid }) => pid),
          1,
        );
        await sleep(1500);
      },
      async "connections are cut"() {
        relay.cutAnswers(12);
        await sleep(1500);
      },
      async "Postgres crashes, and a worker dies before it is back"(group) {
        await postgres.crash();
        await sleep(500);
        process.kill(group.workers[0], "SIGKILL");
        await sleep(3000);
        await postgres.start();
      },
    };
    const env = { DATABASE_URL: postgres.url.replace(port, relay.port) };
    return { env, faults, read, stop: () => (relay.close(), postgres.stop()) };
  },
});
