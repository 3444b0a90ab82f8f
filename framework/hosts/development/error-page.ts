import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { HTML, type Reply } from "../../server/replies/reply.ts";
import { escapeHtml } from "../../server/views/html/escape.ts";
import { readSource } from "../node/read-source.ts";
import { developmentDocument, viteClient } from "./document.ts";

interface Location {
  readonly file: string;
  readonly line: number;
}

const FRAMEWORK = fileURLToPath(new URL("../..", import.meta.url));
const LINES_AROUND = 4;

/** The first place in the app's own code that a message or a stack names. */
function ownLocation(stack: string, root: string): Location | undefined {
  for (const [, inMessage, inStack, line] of stack.matchAll(
    /(?:^(?:Error: )?(\S+\.tsx?)|^\s+at (?:.*\(|async )?(?:file:\/\/)?(.+?)):(\d+):\d+/gm,
  )) {
    const file = resolve(root, inMessage ?? inStack!);
    if (!file.includes("node_modules") && !file.startsWith(FRAMEWORK) && readSource(file) !== undefined)
      return { file, line: Number(line) };
  }
  return undefined;
}

function linesAround({ file, line }: Location): { text: string; isCulprit: boolean }[] {
  const first = Math.max(1, line - LINES_AROUND);
  const lines = (readSource(file) ?? "").split(/\r?\n/).slice(first - 1, line + LINES_AROUND);
  return lines.map((text, i) => ({
    text: `${first + i === line ? ">" : " "} ${String(first + i).padStart(4)} | ${text}`,
    isCulprit: first + i === line,
  }));
}

/** An error from compiling is also shown in Vite's overlay. */
function overlayScript(error: object, base: string): string {
  const data = JSON.stringify(error).replaceAll("<", "\\u003c");
  return `<script type="module">import { ErrorOverlay } from "${base}/@vite/client"; document.body.append(new ErrorOverlay(${data}));</script>`;
}

/** The message, the author's lines and the stack. It reloads when the mistake is mended. */
export function errorPage(thrown: unknown, root: string, base: string): Reply {
  const error = (thrown instanceof Error ? thrown : new Error(String(thrown))) as Error & {
    plugin?: string;
    loc?: Location;
  };
  const [message, stack] = [error.message, error.stack ?? ""].map(stripVTControlCharacters) as [string, string];
  const location = error.loc?.file && readSource(error.loc.file) !== undefined ? error.loc : ownLocation(stack, root);
  const lines = location ? linesAround(location) : [];
  const source = lines
    .map(({ text, isCulprit }) => (isCulprit ? `<mark>${escapeHtml(text)}</mark>` : escapeHtml(text)))
    .join("\n");
  const isFromCompiling = error.plugin !== undefined || error.loc !== undefined;
  const body =
    `<h1>${escapeHtml(message)}</h1>` +
    (location ? `<h2>${escapeHtml(`${location.file}:${location.line}`)}</h2><pre>${source}</pre>` : "") +
    (isFromCompiling
      ? overlayScript({ message, stack: "", id: location?.file, frame: lines.map(({ text }) => text).join("\n") }, base)
      : `<h2>Stack</h2><pre>${escapeHtml(stack)}</pre>`);
  // The app's own policy may forbid this page's style and script.
  const headers = { "content-type": HTML, "content-security-policy": "frame-ancestors 'self'" };
  return { status: 500, headers, body: developmentDocument("Error", body + viteClient(base)) };
}
