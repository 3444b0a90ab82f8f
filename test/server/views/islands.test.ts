import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { useBrowser } from "../../support/browser.ts";
import { makeApp, SCRATCH, startBuilt } from "../../support/processes.ts";

const OUTER = `
import { serve } from "@hono/node-server";
import { Hono } from "hono";
import shop from ${JSON.stringify(join(SCRATCH, "app/app.js"))};

const outer = new Hono().use(async (context, next) => {
  await next();
  context.header("content-security-policy", "default-src 'self'");
});
serve({ fetch: outer.route("/shop", shop).fetch, hostname: "127.0.0.1", port: 0 }, ({ port }) => console.log("http://127.0.0.1:" + port));`;

const server = await startBuilt(makeApp("mounted-islands", { "server.js": OUTER }));
afterAll(() => server.stop());
const tab = useBrowser();

/** Two islands under a strict policy, each rendered again in the browser. */
async function opened() {
  const page = await tab(`${server.origin}/shop/Browser/Links`);
  await expect.poll(() => page.locator("input[data-live]").count()).toBe(4);
  for (const island of await page.locator("pagebind-island").all()) await island.getByText("Open").click();
  await expect.poll(() => page.locator("section").count()).toBe(2);
  return page;
}

test("ids are the server's after hydration, and stay unique when islands render more", async () => {
  const page = await opened();
  const inputs = await page
    .locator("input")
    .evaluateAll((all) => all.map(({ id, dataset }) => [id, dataset.live ?? id]));
  expect(new Set(inputs.map(([id]) => id)).size).toBe(7);
  for (const [id, inBrowser] of inputs) expect(inBrowser).toBe(id);
  expect(await page.getByText("slow").count()).toBe(2);
});

test("an island that comes with another's ids takes its own", async () => {
  const page = await opened();
  const html = await (await server.fetch("/shop/Browser/Links")).text();
  const [island] = /<pagebind-island.*?<\/pagebind-island>/s.exec(html);
  await page.evaluate((added) => document.body.insertAdjacentHTML("beforeend", added), island);
  await expect.poll(() => page.locator("input[data-live]").count()).toBe(8);
  expect(new Set(await page.locator("input").evaluateAll((all) => all.map(({ id }) => id))).size).toBe(9);
});

test("what the server disarms is disarmed in an island, and its URLs are under the mount path", async () => {
  const page = await opened();
  const html = await page.locator("section").first().innerHTML();
  expect(html).not.toMatch(/go\(\)|javascript:|document\.title/i);
  expect(html).toContain('href="/shop/home"');
  expect(html).toContain('srcset="/shop/a.png 1x, /shop/b.png 2x"');
  expect(html).toMatch(/src="[^"]*\/shop\/_assets\/dot/);
  await expect.poll(() => page.locator(".signal").first().getAttribute("href")).toBe("about:invalid");
  expect(await page.locator(".signal").first().innerText()).toBe("JavaScript:go()");
});
