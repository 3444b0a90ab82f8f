import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, expect, test } from "vitest";
import { BOTH_WAYS, IS_FIREFOX, useBrowser } from "../support/browser.ts";

const server = createServer(({ url, method }, response) => {
  response.setHeader("content-type", url === "/script" ? "text/javascript" : "text/html");
  if (url === "/script") return void response.end("document.title += ' module'");
  response.end(`<!doctype html><html lang="en"><title>${method}</title><script>document.title += " inline"</script>
    <script type="module" src="/script"></script><form method="post"><button>Go</button></form>`);
}).listen(0, "127.0.0.1");
await once(server, "listening");
const open = useBrowser();
afterAll(() => void server.close());

test.each(BOTH_WAYS)("the browser that was asked for runs with scripts %s, on every page", async (way, options) => {
  const page = await open(`http://127.0.0.1:${server.address().port}/`, options);
  await Promise.all([page.waitForEvent("load"), page.click("button")]);
  expect(await page.evaluate(() => [document.title, document.documentElement.lang, document.compatMode])).toEqual([
    way === "on" ? "POST inline module" : "POST",
    "en",
    "CSS1Compat",
  ]);
  expect(await page.evaluate(() => navigator.userAgent)).toContain(IS_FIREFOX ? "Firefox/" : "Chrome/");
});
