// Middleware, such as OpenTelemetry's, asks Hono which route has answered.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Hono } from "hono";
import { routePath } from "hono/route";
import { expect, test, vi } from "vitest";
import { build, makeApp, SCRATCH, SECRET } from "../../support/processes.ts";

// Where no page answers, nothing changes: Hono 4 tells the route that answered, and Hono 5 the middleware's own.
const probe = new Hono()
  .use(async (c, next) => (await next(), c.header("x-route", routePath(c))))
  .get("/own/:id", (c) => c.text(""));
const OWN = (await probe.request("/own/1")).headers.get("x-route");
const MOUNT = OWN === "/*" ? "/*" : "/shop/*";

const page = "export default () => <p />;";
const folder = makeApp("route-path", {
  "pages/_app.ts": `import { routePath } from "hono/route";
    const tell = async (c, next) => { await next(); c.header("x-route", routePath(c)); };
    export default { middleware: (hono) => hono.use(tell).get("/own/:id", (c) => c.text("")) };`,
  "pages/Index.page.tsx": page,
  "pages/Books/[id].page.tsx": page,
  "public/Books/list.txt": "",
});
await build(folder, "route-path/dist");
vi.stubEnv("PAGEBIND_SECRET", SECRET);
const { default: app } = await import(pathToFileURL(join(SCRATCH, "route-path/dist/app.js")).href);
const outer = new Hono()
  .use(async (c, next) => (await next(), c.header("x-outer-route", routePath(c))))
  .route("/shop", app);

test.each([
  ["/Books/7", "/Books/{id}", "/shop/Books/{id}"],
  ["/", "/", "/shop"],
  ["/Books/list.txt", "/*", MOUNT],
  ["/missing", "/*", MOUNT],
  ["/own/7", OWN, MOUNT],
])("for %s, routePath gives %s, and in an outer app %s", async (path, own, outers) => {
  const { headers } = await outer.request(`/shop${path}`);
  expect([headers.get("x-route"), headers.get("x-outer-route")]).toEqual([own, outers]);
});
