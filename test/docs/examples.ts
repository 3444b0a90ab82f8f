import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/processes.ts";

export const DOCS = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Their examples need packages that are not ours, so test/runtimes and test/stack check them. */
export const CHECKED_ELSEWHERE = ["docs/deployment.md", "docs/stack.md"];

export const textOf = (doc) => readFileSync(join(ROOT, doc), "utf8");

/** The examples of one page make one app. The first line of each is a comment that names its file. */
export function examplesOf(doc) {
  const blocks = Array.from(textOf(doc).matchAll(/^```tsx?\n(.*?)^```$/gms), ([, code]) => {
    const file = /^\/\/ (\S+\.tsx?)\n/.exec(code)?.[1];
    if (!file) throw new Error(`${doc}: begin this example with a comment that names its file:\n${code}`);
    return [file, code];
  });
  if (new Set(blocks.map(([file]) => file)).size < blocks.length)
    throw new Error(`${doc}: two examples name the same file.`);
  return Object.fromEntries(blocks);
}

/** The examples in other languages that name their file, in a comment of their own kind. */
export function otherFilesOf(doc) {
  const blocks = textOf(doc).matchAll(/^```(?:css|jsonc)\n(\/[/*] (\S+).*?)^```$/gms);
  return Object.fromEntries(Array.from(blocks, ([, code, file]) => [file, code]));
}
