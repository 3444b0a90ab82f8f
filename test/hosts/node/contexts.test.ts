import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { build, makeApp, SCRATCH, startBuilt } from "../../support/processes.ts";

const folder = makeApp("contexts", {
  "pages/_current.ts": `import { AsyncLocalStorage } from "node:async_hooks";
export const current = new AsyncLocalStorage<string>();`,
  "pages/_app.ts": `import { current } from "./_current.ts";
export default {
  middleware: (hono) => hono.use(async (context, next) => {
    if (context.req.query("in") === "middleware") current.enterWith("ann");
    await next();
  }),
};`,
  "pages/Index.page.ts": `import { PageModel } from "pagebind";
import { current } from "./_current.ts";
export default class extends PageModel {
  async onGet() {
    const place = this.httpContext.query.get("in");
    if (place === "handler") current.enterWith("ann");
    await Promise.resolve();
    if (place === "continuation") current.enterWith("ann");
    await Promise.resolve();
    return "<" + (current.getStore() ?? "nobody") + ">";
  }
}`,
});
expect(await build(folder, "contexts-dist")).toMatchObject({ code: 0 });

test.each(["middleware", "handler", "continuation"])(
  "the first context that a server enters, in a %s, reaches no request that came with it or after it",
  async (place) => {
    const server = await startBuilt("contexts-dist");
    onTestFinished(server.stop);
    await server.fetch("/");
    const socket = connect(new URL(server.origin).port, "127.0.0.1");
    const getting = (url, more = "") => `GET ${url} HTTP/1.1\r\nHost: a\r\n${more}\r\n`;
    socket.write(getting(`/?in=${place}`) + getting("/") + getting("/"));
    await once(socket, "readable");
    socket.write(getting("/", "Connection: close\r\n"));
    expect((await text(socket)).match(/<\w+>/g)).toEqual(["<ann>", "<nobody>", "<nobody>", "<nobody>"]);
  },
);

test("an app that enters no context does not pay for following them", () => {
  expect(readFileSync(join(SCRATCH, "sample/chunks/built.js"), "utf8")).toContain('"entersContexts":false');
});
