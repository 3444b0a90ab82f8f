import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The test files of a checkout, such as "test/model/numbers.test.ts". */
export function testFiles(root, folder = "test") {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : testFiles(root, path);
    return path.endsWith(".test.ts") ? [path] : [];
  });
}

export const usesBrowser = (root, file) => /\buseBrowser\(\)/.test(readFileSync(join(root, file), "utf8"));
