import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { firefoxDownloadOptions } from "./downloads.ts";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:/Program Files/Google/Chrome/Application/chrome.exe",
];

/** `BROWSER=firefox` runs the tests in an installed Firefox. */
export const IS_FIREFOX = process.env.BROWSER === "firefox";

/** `npm run test:browser` tries a sample. `.ci/browsers` sets PROPERTY_RUNS, and gets every model, run and colour scheme. */
export const IS_WHOLE_RUN = process.env.PROPERTY_RUNS !== undefined;

function installed(names, places) {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  return [...onPath, ...places].find((path) => existsSync(path));
}

function launchChromium() {
  const executablePath = installed(NAMES, PLACES);
  if (!executablePath)
    throw new Error("The browser tests need Chrome or Chromium. On Debian: apt-get install chromium");
  return chromium.launch({ executablePath });
}

/** Stock Firefox, over WebDriver BiDi. From 1.65 on, Playwright opens no tab without a command that ESR 153 lacks. */
async function launchFirefox() {
  const executablePath = installed(["firefox-esr", "firefox"], ["/Applications/Firefox.app/Contents/MacOS/firefox"]);
  if (!executablePath) throw new Error("BROWSER=firefox needs firefox-esr or firefox on the PATH.");
  const { firefox } = createRequire(import.meta.url)("playwright-core-for-firefox");
  return firefox.launch({ channel: "moz-firefox", executablePath, ...firefoxDownloadOptions() });
}

/**
 * In Firefox, Playwright ignores `javaScriptEnabled`, and cannot click once the preference is off. This policy stops
 * every script of the page instead; the one difference is that <noscript> stays hidden.
 */
function forbidScripts() {
  const policy = { httpEquiv: "content-security-policy", content: "script-src 'unsafe-eval'" };
  new MutationObserver((_, observer) => {
    if (!document.head) return;
    observer.disconnect();
    document.head.appendChild(Object.assign(document.createElement("meta"), policy)).remove();
  }).observe(document, { childList: true, subtree: true });
}

/** Gives a function that opens a tab with cookies of its own, for the length of one test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => void (browser = await (IS_FIREFOX ? launchFirefox() : launchChromium())));
  afterAll(() => browser?.close());
  return async (url, options = {}) => {
    const context = await browser.newContext({ baseURL: new URL(url).origin, ...options });
    onTestFinished(() => context.close());
    if (IS_FIREFOX && options.javaScriptEnabled === false) await context.addInitScript(forbidScripts);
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
