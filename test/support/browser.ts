import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
];

/** An installed Chrome or Chromium, or else the one that ships in a package. */
async function executablePath() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const installed = [...onPath, ...PLACES].find((path) => existsSync(path));
  if (installed) return installed;
  // With this set, it unpacks the system libraries that it needs too.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  return (await import("@sparticuz/chromium")).default.executablePath();
}

/** Gives a function that opens a tab with cookies of its own, for the length of one test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch({ executablePath: await executablePath() })));
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const context = await browser.newContext({ baseURL: new URL(url).origin, ...options });
    onTestFinished(() => context.close());
    const page = await context.newPage();
    page.setDefaultTimeout(15_000);
    await page.goto(url);
    return page;
  };
}

export const BOTH_WAYS = [
  ["off", { javaScriptEnabled: false }],
  ["on", { javaScriptEnabled: true }],
];

export const packageFile = (name) => createRequire(import.meta.url).resolve(name);

export async function accessibilityFaults(page) {
  await page.evaluate(readFileSync(packageFile("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => globalThis.axe.run());
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}

/** The name, or else the label, of what has the focus. */
export function focused(page) {
  return page.evaluate(
    () =>
      document.activeElement.ariaLabel ??
      (document.activeElement.localName === "button"
        ? document.activeElement.textContent
        : document.activeElement.name),
  );
}
