import { afterAll, expect, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { startBuilt } from "../support/processes.ts";

const server = await startBuilt("app");
const open = useBrowser();
afterAll(() => server.stop());

test.each([
  ["en-US", {}, "saved 2 0.125 0.004"],
  ["en-US", { Price: "$1,234.50", Share: "50" }, "saved 1234.5 0.5 0.004"],
  ["de-DE", { Price: "1.234,50 €", Share: "7,5 %" }, "saved 1234.5 0.075 0.004"],
])("in %s, the script lets %j through to the server", async (culture, texts, answer) => {
  const page = await open(`${server.origin}/Browser/Formats?culture=${culture}`);
  for (const [name, text] of Object.entries(texts)) await page.fill(`#${name}`, text);
  await page.click("button");
  await page.waitForSelector(`text=${answer}`);
});

test("the script still checks the range of a price that has no symbol", async () => {
  const page = await open(`${server.origin}/Browser/Formats`);
  await page.fill("#Price", "9000");
  await page.press("#Price", "Tab");
  expect(await page.textContent("span")).toBe("The field Price must be between 1 and 5000.");
});
