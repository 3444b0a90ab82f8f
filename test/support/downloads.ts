// What a browser saves. In Firefox, Playwright reports no downloads, so they are taken from its folder.
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { SCRATCH } from "./processes.ts";

const FOLDER = join(SCRATCH, `downloads-${process.pid}`);

export function firefoxDownloadOptions() {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  const firefoxUserPrefs = {
    "browser.download.folderList": 2,
    "browser.download.dir": FOLDER,
    "browser.download.alwaysOpenPanel": false,
  };
  return { downloadsPath: FOLDER, firefoxUserPrefs };
}

async function fromFolder(action) {
  await action();
  const isWhole = (name) =>
    !name.endsWith(".part") && statSync(join(FOLDER, name), { throwIfNoEntry: false })?.size > 0;
  await expect.poll(() => readdirSync(FOLDER).map(isWhole), { interval: 15, timeout: 8000 }).toEqual([true]);
  const [name] = readdirSync(FOLDER);
  const text = readFileSync(join(FOLDER, name), "utf8");
  rmSync(join(FOLDER, name));
  return { name, text };
}

/** Tabs share the folder, so they take turns. */
let turn = Promise.resolve();

/** The name and the text of the file that the action has the browser save. */
export async function downloaded(page, action) {
  if (page.context().browser().browserType().name() === "firefox")
    return (turn = turn.catch(() => {}).then(() => fromFolder(action)));
  const [download] = await Promise.all([page.waitForEvent("download", { timeout: 8000 }), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
}
