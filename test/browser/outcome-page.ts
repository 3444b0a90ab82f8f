// Drives /Browser/Outcome, whose query describes its form.
import { randomUUID } from "node:crypto";
import { expect } from "vitest";

/** `PROPERTY_RUNS` multiplies the runs of each property. */
export const runs = (count) => count * Number(process.env.PROPERTY_RUNS ?? 1);

export const outcomeUrl = (plan) =>
  `/Browser/Outcome?${new URLSearchParams({ run: randomUUID(), plan: JSON.stringify(plan) })}`;

/** Asks again if the page was on its way to another. */
export async function read(page, reader, argument?) {
  for (let tries = 0; ; tries++) {
    try {
      return await page.evaluate(reader, argument);
    } catch (error) {
      if (tries === 20) throw error;
    }
  }
}

export const eventually = (page, reader, argument?) =>
  expect.poll(() => read(page, reader, argument), { interval: 15, timeout: 8000 });

/** Does it, and waits until the page has been loaded or updated. */
export async function andShown(page, action) {
  await page.evaluate(() => {
    window.isStale = true;
    EventTarget.prototype.addEventListener.call(document, "pagebind:update", () => (window.isStale = false));
  });
  await action();
  await eventually(page, () => !window.isStale && document.readyState === "complete").toBe(true);
}

/**
 * Back or Forward, by script: in Firefox, Playwright's own waits for a load that a page from the cache never has. The
 * page may be gone before it has answered.
 */
export async function go(page, steps) {
  await page
    .evaluate((steps) => history.go(steps), steps)
    .catch((error) => error.message.includes("context was destroyed") || Promise.reject(error));
}

/** By script, since a pointer would move the focus, and could not reach past a modal dialog. */
export const press = (page, selector) =>
  page.evaluate((selector) => Document.prototype.querySelector.call(document, selector).click(), selector);

/** Keeps the script's next request back. The function that it gives lets it go. */
export async function holdNextPost(page) {
  await page.evaluate(() => {
    const { send } = XMLHttpRequest.prototype;
    XMLHttpRequest.prototype.send = function (body) {
      XMLHttpRequest.prototype.send = send;
      window.release = () => send.call(this, body);
    };
  });
  return () => page.evaluate(() => window.release());
}

export const rowTexts = () => [...document.querySelectorAll(".row [type=text]")].map(({ value }) => value);
