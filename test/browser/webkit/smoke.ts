// Playwright cannot drive a stock WebKit, so this speaks WebDriver to WebKitGTK's own driver. It needs a display.
import { spawn } from "node:child_process";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { freePort, startBuilt } from "../../support/processes.ts";
import { andShown, eventually, holdNextPost, outcomeUrl, press, rowTexts } from "../outcome-page.ts";

const server = await startBuilt("app");
const port = await freePort();
const driver = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { stdio: "ignore" });
let session = "";

async function command(path, body, method = "POST") {
  const response = await fetch(`http://127.0.0.1:${port}${session}${path}`, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
  return value;
}

const page = {
  evaluate: (reader, argument) =>
    command("/execute/sync", { script: `return (${reader})(arguments[0])`, args: [argument ?? null] }),
};

async function type(selector, text) {
  const [id] = Object.values(await command("/element", { using: "css selector", value: selector }));
  await command(`/element/${id}/value`, { text });
}

const openForm = (enhance) =>
  command("/url", { url: server.origin + outcomeUrl({ enhance, buttons: [{ answer: { kind: "invalid" } }] }) });

beforeAll(async () => {
  await vi.waitFor(() => command("/status", undefined, "GET"), 15_000);
  session = `/session/${(await command("/session", { capabilities: {} })).sessionId}`;
});

afterAll(async () => {
  if (session) await command("", undefined, "DELETE");
  driver.kill();
  await server.stop();
});

test.each([false, true])("a failed post changes only what was typed, with data-enhance=%s", async (enhance) => {
  await openForm(enhance);
  const fields = () => [...new FormData(document.querySelector("#main"))];
  await type("#Notes", "a & b");
  const before = await page.evaluate(fields);
  await andShown(page, () => press(page, "#button0"));
  expect(await page.evaluate(fields)).toEqual(before);
  expect(before).toContainEqual(["Notes", "a & b"]);
  expect(await page.evaluate(() => document.querySelector("[data-valmsg-for]").textContent)).toBe("That will not do.");
});

test("what is typed and opened during a post stays, and the typing comes back in its row", async () => {
  await openForm(true);
  const release = await holdNextPost(page);
  await press(page, '[value="remove:Rows[0]"]');
  await type('[name="Rows[2].Text"]', "\uE010s"); // End, then s.;
  await page.evaluate(() => document.querySelector("dialog").showModal());
  await andShown(page, release);
  expect(await page.evaluate(() => document.querySelector("dialog").matches(":modal[open]"))).toBe(true);
  expect(await page.evaluate(rowTexts)).toEqual(["milk", "cakes"]);
  await andShown(page, () => press(page, "#end a"));
  await page.evaluate(() => history.back());
  await eventually(page, rowTexts).toEqual(["milk", "cakes"]);
  await page.evaluate(() => history.back());
  await eventually(page, rowTexts).toEqual(["tea", "milk", "cakes"]);
});
