// Builds, starts, watches and stops a server.
import { execSync, spawn } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir, userInfo } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Browser } from "./browser.mjs";

const HOST = "127.0.0.1";
const SECRET = randomBytes(32).toString("hex");
const MICROSECONDS_PER_TICK = 1e6 / Number(execSync("getconf CLK_TCK"));
export const CACHE = join(tmpdir(), `pagebind-bench-${userInfo().uid}`);
mkdirSync(CACHE, { recursive: true, mode: 0o700 });

/** Copies a peer to the cache and builds it there, unless these very sources were built before. */
export function build(name, source) {
  const files = readdirSync(source, { recursive: true })
    .filter((path) => statSync(join(source, path)).isFile())
    .sort()
    .map((path) => [path, readFileSync(join(source, path), "utf8")]);
  const cwd = join(CACHE, `${name}-${createHash("sha256").update(JSON.stringify(files)).digest("hex").slice(0, 12)}`);
  const peer = JSON.parse(readFileSync(join(source, "peer.json"), "utf8"));

  if (!existsSync(join(cwd, ".built"))) {
    console.error(`building ${name} in ${cwd}`);
    rmSync(cwd, { recursive: true, force: true });
    for (const [path, text] of files) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), text);
    }
    execSync(peer.build, { cwd, stdio: ["ignore", 2, 2] });
    writeFileSync(join(cwd, ".built"), "");
  }
  return { name, cwd, command: peer.start, warmup: peer.warmup };
}

const groups = new Set();
process.on("exit", () => groups.forEach(killGroup));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));

function killGroup(id) {
  groups.delete(id);
  try {
    process.kill(-id, "SIGKILL");
  } catch (error) {
    if (error.code !== "ESRCH") throw error;
  }
}

const isListening = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, HOST, () => resolve(Boolean(socket.destroy()))).on("error", () => resolve(false));
  });

/** The /proc/PID/stat fields (from the third on) and status text of every process in a group. */
function processes(group) {
  return readdirSync("/proc").flatMap((pid) => {
    try {
      const stat = readFileSync(`/proc/${Number(pid)}/stat`, "utf8")
        .replace(/^.*\) /s, "")
        .split(" ")
        .map(Number);
      return stat[2] === group ? [{ stat, status: readFileSync(`/proc/${pid}/status`, "utf8") }] : [];
    } catch {
      return []; // not a process, or one that has just ended
    }
  });
}

/** Starts a server on one core, in a process group of its own, and waits for its first /Order. */
export async function start({ name, cwd, command, port, env }, core) {
  if (await isListening(port)) throw new Error(`port ${port} is taken; choose others with --port`);
  const began = performance.now();
  const child = spawn("taskset", ["-c", core, "sh", "-c", command], {
    cwd,
    env: { ...process.env, NODE_ENV: "production", HOST, PORT: port, PAGEBIND_SECRET: SECRET, ...env },
    detached: true,
    stdio: ["ignore", "ignore", "pipe"],
  });
  groups.add(child.pid);
  const exited = once(child, "exit");
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr = (stderr + chunk).slice(-4000)));

  const browser = new Browser(`http://${HOST}:${port}`);
  // Vite opens its port once to see that it is free, so an open port does not yet mean a server.
  const answers = () =>
    browser.open("/Order").catch((error) => (error.code?.startsWith("ECONN") ? false : Promise.reject(error)));
  while (!((await isListening(port)) && (await answers()))) {
    if (child.exitCode !== null || performance.now() - began > 60_000)
      throw new Error(`${name} did not start\n${stderr}`);
    await sleep(2);
  }

  const sum = (read) => processes(child.pid).reduce((total, found) => total + read(found), 0);
  const megabytes = (key) => sum(({ status }) => Number(status.match(`${key}:\\s*(\\d+)`)?.[1] ?? 0)) * 1024e-6;
  return {
    name,
    browser,
    startupMs: performance.now() - began,
    stderr: () => stderr,
    // User and system time of every thread, and of children that have ended.
    cpuMicroseconds: () => sum(({ stat }) => stat[11] + stat[12] + stat[13] + stat[14]) * MICROSECONDS_PER_TICK,
    rssMb: () => megabytes("VmRSS"),
    peakRssMb: () => megabytes("VmHWM"),
    async stop() {
      killGroup(child.pid);
      await exited;
      while (await isListening(port)) await sleep(10);
    },
  };
}
