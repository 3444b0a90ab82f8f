// A Worker cannot look at dist/public. The build lists what is there, and the assets binding has the content.
import { byteStream } from "../../model/values/byte-stream.ts";
import type { ByteRange, FileFinder, StaticFile } from "../../server/routing/files.ts";

/** By URL path. */
export type FileList = Readonly<Record<string, { size: number; version: string }>>;

export interface AssetsBinding {
  fetch(url: string): Promise<Response>;
}

const REMEDY = `In wrangler.jsonc, write "assets": { "directory": "dist/public", "binding": "ASSETS" }.`;

/** Cloudflare's binding knows no Range header. */
async function* within({ start, end }: ByteRange, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let at = 0;
  for await (const chunk of chunks) {
    if (at + chunk.length > start) yield chunk.subarray(Math.max(0, start - at), end + 1 - at);
    if ((at += chunk.length) > end) return;
  }
}

async function* contentOf(path: string, assets: AssetsBinding): AsyncIterable<Uint8Array> {
  const { ok, status, body } = await assets.fetch(`http://assets${path.split("/").map(encodeURIComponent).join("/")}`);
  if (!ok) throw new Error(`The binding ASSETS answers ${status} for ${path}, which the build has. ${REMEDY}`);
  if (body) yield* body;
}

export function boundFiles(list: FileList, assets: AssetsBinding | undefined): FileFinder {
  const fileAt = (path: string): StaticFile => ({
    describe() {
      if (assets) return list[path];
      throw new Error(`${path} cannot be served, since this Worker has no binding ASSETS. ${REMEDY}`);
    },
    read: (range) => byteStream(() => (range ? within(range, contentOf(path, assets!)) : contentOf(path, assets!))),
  });
  return (path) => (Object.hasOwn(list, path) ? fileAt(path) : undefined);
}
