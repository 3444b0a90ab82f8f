import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { Agent, get } from "node:http";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { build, makeApp, startBuilt } from "../../support/processes.ts";

const folder = makeApp("stop", {
  "pages/_services.ts": `import { setTimeout as sleep } from "node:timers/promises";
export class Database {
  async dispose() {
    if (process.env.STUCK) await new Promise(() => {});
    console.log("database closed");
  }
}
export class Transaction {
  async dispose() {
    await sleep(400);
    console.log("transaction ended");
  }
}`,
  "pages/_app.ts": `import { Database, Transaction } from "./_services.ts";
export default {
  services: (services) => services.addSingleton(Database, () => new Database()).addScoped(Transaction),
  timeouts: { shutdown: Number(process.env.SHUTDOWN ?? 10) },
};`,
  "pages/Index.page.ts": `import { setTimeout as sleep } from "node:timers/promises";
import { PageModel, file, type FormFile } from "pagebind";
import { Transaction } from "./_services.ts";
export default class extends PageModel {
  onGet() { return "quick"; }
  async onGetSlow() {
    console.log("begun in " + process.pid);
    await sleep(1000);
    console.log("finished");
    return "done";
  }
  onGetBytes() { return file(new Uint8Array(20_000_000)); }
  onGetText() { return "x".repeat(20_000_000); }
  onGetStream() { return file(new Blob([new Uint8Array(20_000_000)]).stream()); }
  onGetEndless() {
    this.httpContext.services.get(Transaction);
    return file((async function* () { for (;;) yield await sleep(20, "more"); })());
  }
  onPost(video: FormFile) { return "got " + video.size; }
}`,
});
expect(await build(folder, "stop-dist")).toMatchObject({ code: 0 });

const start = (env) => startBuilt("stop-dist", env);

async function open({ origin }, sent = "") {
  const socket = connect(new URL(origin).port, "127.0.0.1").on("error", () => {});
  onTestFinished(() => socket.destroy());
  await once(socket, "connect");
  socket.write(sent);
  return socket;
}
const getting = (handler) => `GET /?handler=${handler} HTTP/1.1\r\nHost: a\r\n\r\n`;

const PART = `--b\r\nContent-Disposition: form-data; name="video"; filename="a"\r\n\r\n${"x".repeat(2_000_000)}`;
const LAST_BOUNDARY = "\r\n--b--\r\n";

/** Sends all of an upload but its end. */
async function beginUpload(server, temp = server.temp) {
  const headers = `Host: a\r\nSec-Fetch-Site: same-origin\r\nContent-Type: multipart/form-data; boundary=b`;
  const length = PART.length + LAST_BOUNDARY.length;
  const before = readdirSync(temp).length;
  const socket = await open(server, `POST / HTTP/1.1\r\n${headers}\r\nContent-Length: ${length}\r\n\r\n${PART}`);
  await expect.poll(() => readdirSync(temp)).toHaveLength(before + 1);
  return socket;
}

function sharedTemp() {
  const temp = mkdtempSync(join(tmpdir(), "stop-"));
  onTestFinished(() => rmSync(temp, { recursive: true }));
  return temp;
}

test.each([
  ["twice", "1", ["server SIGTERM", "server SIGTERM"]],
  ["after Ctrl-C", "1", ["server SIGINT", "server SIGINT", "server SIGTERM"]],
  ["at the first process, and then at a worker", "2", ["server SIGTERM", "worker SIGTERM"]],
  ["at a worker, and then at the first process", "2", ["worker SIGTERM", "server SIGTERM", "worker SIGTERM"]],
])("a request finishes when SIGTERM arrives %s", async (_, count, signals) => {
  const server = await start({ WEB_CONCURRENCY: count });
  const answer = server.fetch("/?handler=Slow");
  await expect.poll(server.output).toContain("begun");
  const pids = { server: server.pid, worker: Number(/begun in (\d+)/.exec(server.output())[1]) };
  for (const [whom, signal] of signals.map((line) => line.split(" "))) {
    process.kill(pids[whom], signal);
    await sleep(50);
  }
  const response = await answer;
  expect([await response.text(), response.headers.get("connection"), await server.exited]).toEqual([
    "done",
    "close",
    0,
  ]);
});

test.each(["Bytes", "Text", "Stream"])("a slow client gets all of a long answer: %s", async (handler) => {
  const server = await start();
  const [answer] = await once(get(`${server.origin}/?handler=${handler}`), "response");
  void server.stop();
  await sleep(400);
  expect([(await text(answer)).length, await server.exited]).toEqual([20_000_000, 0]);
});

test.each([
  ["a handler", "Slow", /finished\ndatabase closed/],
  ["the services of a streamed answer", "Endless", /transaction ended\ndatabase closed/],
])("singletons outlive %s whose visitor has left", async (_, handler, order) => {
  const server = await start();
  const socket = await open(server, getting(handler));
  await (handler === "Slow" ? expect.poll(server.output).toContain("begun") : once(socket, "data"));
  socket.destroy();
  expect([await server.stop(), server.output()]).toEqual([0, expect.stringMatching(order)]);
});

test.each([
  ["has sent nothing", ""],
  ["has had its answer", getting("")],
  ["has stalled in its headers", "GET / HTTP/1.1\r\nHo"],
])("a connection that %s does not hold the stop up", async (_, sent) => {
  const server = await start();
  await open(server, sent);
  await server.fetch("/");
  expect(await server.stop()).toBe(0);
});

test("nor does a client that sends one request after another on its connection", async () => {
  const server = await start();
  const agent = new Agent({ keepAlive: true });
  const ask = async () => text((await once(get(server.origin, { agent }), "response"))[0]);
  await ask();
  const failure = (async () => {
    for (;;) await ask();
  })().catch((error) => error.code);
  expect([await server.stop(), await failure]).toEqual([0, expect.stringMatching(/^ECONN/)]);
});

test("a request that has begun to arrive is answered, and so is an upload", async () => {
  const server = await start();
  const [request, upload] = [await open(server, "GET / HTTP/1.1\r\n"), await beginUpload(server)];
  void server.stop();
  await sleep(200);
  request.write("Host: a\r\n\r\n");
  upload.write(LAST_BOUNDARY);
  expect(await Promise.all([text(request), text(upload), server.exited])).toEqual([
    expect.stringMatching(/quick$/),
    expect.stringMatching(/got 2000000$/),
    0,
  ]);
});

test("an upload that outlasts the stop leaves no temp file", async () => {
  const temp = sharedTemp();
  const server = await start({ TMPDIR: temp, SHUTDOWN: "0.3" });
  await beginUpload(server, temp);
  expect([await server.stop(), readdirSync(temp)]).toEqual([1, []]);
  expect(server.output()).toContain("were cut off. To wait longer, raise timeouts.shutdown");
});

test("a start removes the uploads of a killed process, and leaves those of one that runs", async () => {
  const temp = sharedTemp();
  const [killed, living] = await Promise.all([start({ TMPDIR: temp }), start({ TMPDIR: temp })]);
  const upload = await beginUpload(living, temp);
  const kept = readdirSync(temp);
  await beginUpload(killed, temp);
  process.kill(killed.pid, "SIGKILL");
  await killed.exited;
  const next = await start({ TMPDIR: temp });
  await expect.poll(() => readdirSync(temp)).toEqual(kept);
  upload.write(LAST_BOUNDARY);
  expect(String(await once(upload, "data"))).toContain("got 2000000");
  await Promise.all([living.stop(), next.stop()]);
});

test("a service that never finishes its disposal is logged, and the exit code says so", async () => {
  const server = await start({ STUCK: "1", SHUTDOWN: "0.3" });
  expect([await server.stop(), server.output()]).toEqual([1, expect.stringContaining("not disposed of within 0.3 s")]);
});
