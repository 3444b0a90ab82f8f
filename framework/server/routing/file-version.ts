// A file's URL with the hash of its content, under which it can be cached for good.
import type { Address } from "./address.ts";
import { findFile, type FileFinder, type StaticFile } from "./files.ts";

const PARAMETER = "v";
/** Stands for this site while a relative URL is resolved. */
const HERE = "http://here.invalid";

/** `url` is as a browser finds it on the page at `address`. One that names none of the files stays as it is. */
export function withVersion(url: string, { base, path }: Address, files: FileFinder): string {
  const target = URL.parse(url, HERE + base + path);
  const isOurs = target?.origin === HERE && target.pathname.startsWith(`${base}/`);
  const hash = isOurs ? findFile(files, target.pathname.slice(base.length))?.hash() : undefined;
  if (!hash) return url;
  const [, start = "", fragment] = /^([^#]*)(.*)$/s.exec(url)!;
  return `${start}${start.includes("?") ? "&" : "?"}${PARAMETER}=${hash}${fragment}`;
}

/** During a deployment, a request may ask for another version than this process has. That must not be kept. */
export function asksForVersion(search: string, file: StaticFile): boolean {
  const asked = search === "" ? undefined : new URLSearchParams(search).getAll(PARAMETER).at(-1);
  return asked !== undefined && asked === file.hash();
}
