import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { SCRATCH, startBuilt, writeFiles } from "../../support/processes.ts";

// Someone else's server has no listener for unhandled rejections, so there each one would end the process.
writeFiles(join(SCRATCH, "outer"), {
  "server.js": `import { serve } from "@hono/node-server";
    import { Hono } from "hono";
    import app from "../app/app.js";
    serve({ fetch: new Hono().route("/", app).fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) =>
      console.log("http://127.0.0.1:" + port));`,
});
const servers = { alone: await startBuilt("app"), mounted: await startBuilt("outer") };
afterAll(() => Promise.all(Object.values(servers).map(({ stop }) => stop())));

test.each(Object.entries(servers))(
  "%s, nothing that a handler returns or throws ends the process",
  async (_, server) => {
    const names = await (await server.fetch("/Hostile?handler=Names")).json();
    expect(names.length).toBeGreaterThan(20);
    for (const name of names) {
      for (const [method, more] of [["GET"], ["HEAD"], ["POST"], ["DELETE"], ["GET", "&hasty"]]) {
        const answer = await server.fetch(`/Hostile?name=${name}${more ?? ""}`, { method }).catch(() => undefined);
        await answer?.body?.cancel().catch(() => {});
      }
      const status = await server.fetch("/Guarded").then(({ status }) => status, server.output);
      expect([name, status]).toEqual([name, 200]);
    }
  },
);

test("a stream that fails is logged, and HEAD gets the headers of a handler's own Response", async () => {
  const { fetch, output } = servers.alone;
  await fetch("/Hostile?name=failingIterable")
    .then((answer) => answer.text())
    .catch(() => {});
  await expect.poll(output).toContain("GET /Hostile: Error: It failed.");
  const { status, headers } = await fetch("/Results?handler=Header", { method: "HEAD" });
  expect([status, headers.get("x-own")]).toEqual([200, "yes"]);
});

test("pagebind's own server logs a promise that a page forgot, and goes on", async () => {
  await servers.alone.fetch("/Hostile?handler=Forgotten");
  await expect.poll(servers.alone.output).toContain("Nobody waits for this.");
  expect((await servers.alone.fetch("/Guarded")).status).toBe(200);
});

test("a rule that throws leaves no earlier rule's failure to end the process", async () => {
  expect((await servers.mounted.fetch("/Hostile?handler=Rules&late=a&early=b")).status).toBe(500);
  expect((await servers.mounted.fetch("/Guarded")).status).toBe(200);
});
