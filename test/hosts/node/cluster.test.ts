import { rmSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { build, freePort, makeApp, SCRATCH, startBuilt } from "../../support/processes.ts";

const BROKEN = join(SCRATCH, "cluster-broken");
const folder = makeApp("cluster", {
  "pages/_app.ts": `import { existsSync } from "node:fs";
if (existsSync(${JSON.stringify(BROKEN)})) throw new Error("The database is away.");
export default {};`,
  "pages/Index.page.ts": `import { PageModel } from "pagebind";
export default class extends PageModel {
  async onGet(wait: number = 0) {
    if (wait) console.log("waiting");
    await new Promise((resolve) => setTimeout(resolve, wait));
    return String(process.pid);
  }
}`,
});
await build(folder, "cluster-dist");
afterEach(() => rmSync(BROKEN, { force: true }));

const start = (count) => startBuilt("cluster-dist", { WEB_CONCURRENCY: count });

/** Each on a connection of its own, since those are what the processes share out. */
const ask = (url) =>
  new Promise((resolve, reject) =>
    get(url, { agent: false }, (answer) => resolve(answer.toArray().then(String))).on("error", reject),
  );
const pids = async ({ origin }) => new Set(await Promise.all(Array.from({ length: 8 }, () => ask(origin))));
const isAlive = (pid) => {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
};

test("the processes share the port, one that dies is replaced, and SIGTERM lets each finish", async () => {
  const server = await start("2");
  const [first, second, ...more] = await pids(server);
  expect([typeof second, more, server.output().match(/Listening/g)]).toEqual(["string", [], ["Listening"]]);
  process.kill(Number(first), "SIGKILL");
  await expect.poll(() => server.output()).toContain("SIGKILL, and is replaced");
  await expect.poll(async () => (await pids(server)).size).toBe(2);

  const slow = [ask(`${server.origin}/?wait=1000`), ask(`${server.origin}/?wait=1000`)];
  await expect.poll(() => server.output().match(/waiting/g)).toHaveLength(2);
  expect(await server.stop()).toBe(0);
  expect((await Promise.all(slow)).map((pid) => [/^\d+$/.test(pid), isAlive(pid)])).toEqual([
    [true, false],
    [true, false],
  ]);
});

test("a process that cannot start at first stops the server, with its message once", async () => {
  writeFileSync(BROKEN, "");
  const failure = await start("3").catch((error) => error.message);
  expect(failure.match(/Error: The database is away/g)).toHaveLength(1);
});

test("once the server has served, a process that cannot start is tried again, and the healthy one goes on", async () => {
  const server = await start("2");
  const [first, second] = await pids(server);
  writeFileSync(BROKEN, "");
  process.kill(Number(first), "SIGKILL");
  await expect
    .poll(server.output)
    .toMatch(/The database is away[^]*could not start \(code 1\), and is tried again in 1 s/);
  expect([...(await pids(server))]).toEqual([second]);
  rmSync(BROKEN);
  await expect.poll(async () => (await pids(server)).size).toBe(2);
  expect(await server.stop()).toBe(0);
});

test("with no process left that can start, the server goes on trying, and still stops cleanly", async () => {
  const server = await startBuilt("cluster-dist", { WEB_CONCURRENCY: "2", PORT: await freePort() });
  const killAll = async () => {
    const all = await pids(server);
    writeFileSync(BROKEN, "");
    const logged = server.output().length;
    for (const pid of all) process.kill(Number(pid), "SIGKILL");
    await expect.poll(() => server.output().slice(logged)).toMatch(/tried again[^]*tried again/);
  };
  await killAll();
  rmSync(BROKEN);
  await expect.poll(() => pids(server).then(({ size }) => size)).toBe(2);
  await killAll();
  expect(await server.stop()).toBe(0);
});

test.each(["0", "two", "1.5"])("WEB_CONCURRENCY=%s is refused", (count) =>
  expect(start(count)).rejects.toThrow("Set it to a number of processes"),
);
