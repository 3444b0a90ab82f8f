import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { vi } from "vitest";
import { SECRET } from "../support/processes.ts";

/** A built app with two workers, in a process group of its own, as a service manager runs it. */
export class Group {
  log = "";
  #child;
  #exited;

  constructor(folder, port, env) {
    this.folder = folder;
    this.origin = `http://127.0.0.1:${port}`;
    this.env = { PORT: port, HOST: "127.0.0.1", WEB_CONCURRENCY: 2, PAGEBIND_SECRET: SECRET, TMPDIR: folder, ...env };
  }

  get isRunning() {
    return this.#child.exitCode === null && this.#child.signalCode === null;
  }

  get workers() {
    const { pid } = this.#child;
    return this.isRunning
      ? (readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g)?.map(Number) ?? [])
      : [];
  }

  async start() {
    const from = this.log.length;
    this.#child = spawn(process.execPath, [join(this.folder, "dist/server.js")], { env: this.env, detached: true });
    for (const stream of [this.#child.stdout, this.#child.stderr]) stream.on("data", (chunk) => (this.log += chunk));
    this.#exited = once(this.#child, "close");
    await vi.waitUntil(() => this.log.includes(this.origin, from) || !this.isRunning, 60_000);
    if (!this.isRunning) throw new Error(`The server did not start:\n${this.log.slice(from)}`);
  }

  /** Signals every process, and gives the exit code of the first. */
  async stop(signal) {
    if (this.isRunning) process.kill(-this.#child.pid, signal);
    return (await this.#exited)[0];
  }
}
