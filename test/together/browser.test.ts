// The scenarios of an honest user in a real browser: with no script, with the script, and with enhanced posts.
import { afterAll, expect, test } from "vitest";
import { runs } from "../browser/outcome-page.ts";
import { IS_WHOLE_RUN, useBrowser } from "../support/browser.ts";
import { build, startBuilt } from "../support/processes.ts";
import { BrowserTab } from "./check/browser-tab.ts";
import { LAWS } from "./check/laws.ts";
import { runOnce } from "./check/visit.ts";
import { PAGES } from "./generate/pages.ts";

const built = await build("test/together", "together");
if (built.code !== 0) throw new Error(built.output);
const server = await startBuilt("together");
const open = useBrowser();
afterAll(() => server.stop());

const WAYS = [{ hasScript: false }, { hasScript: true }, { hasScript: true, isEnhanced: true }];

/** The scenarios share the pages out: each takes every second one, or in a short run every eighth. */
const STRIDE = IS_WHOLE_RUN ? 2 : 8;

test.each(Object.keys(LAWS).map((name, i) => [name, i]))("%s", { timeout: runs(240_000) }, async (name, law) => {
  const tabs = [];
  for (const way of WAYS) tabs.push(await BrowserTab.signedIn(open, server, way));
  const tabsFor = (page) => tabs.filter((tab) => LAWS[name].fits?.(page, tab) ?? true);
  const fitting = PAGES.filter((page) => !page.isHuge && tabsFor(page).length > 0);
  const pages = fitting.filter((_, i) => i % STRIDE === law % Math.min(STRIDE, fitting.length));
  expect(pages).not.toEqual([]);
  let turn = law;
  for (const page of pages) {
    for (let run = 0; run < runs(1); run++) {
      const tab = tabsFor(page)[turn++ % tabsFor(page).length];
      await runOnce(page, tab, name, LAWS[name], run).catch((error) => {
        error.message += `\nThe tab: ${JSON.stringify(tab)}\nThe server said:\n${server.output()}`;
        throw error;
      });
    }
  }
});
