// A Worker cannot look at dist/public. The build lists what is there, and the assets binding has the content.
import { byteStream } from "../../model/values/byte-stream.ts";
import { within } from "../../server/replies/ranges.ts";
import { finderAmong, type FileFinder, type StaticFile } from "../../server/routing/files.ts";

/** By URL path. */
export type FileList = Readonly<Record<string, { size: number; hash: string }>>;

export interface AssetsBinding {
  fetch(url: string): Promise<Response>;
}

const REMEDY = `In wrangler.jsonc, write "assets": { "directory": "dist/public", "binding": "ASSETS" }.`;

async function* contentOf(path: string, assets: AssetsBinding): AsyncIterable<Uint8Array> {
  const { ok, status, body } = await assets.fetch(`http://assets${path.split("/").map(encodeURIComponent).join("/")}`);
  if (!ok) throw new Error(`The binding ASSETS answers ${status} for ${path}, which the build has. ${REMEDY}`);
  if (body) yield* body;
}

export function boundFiles(list: FileList, assets: AssetsBinding | undefined): FileFinder {
  const fileAt = (path: string): StaticFile => ({
    describe() {
      if (assets) return { size: list[path]!.size, version: list[path]!.hash };
      throw new Error(`${path} cannot be served, since this Worker has no binding ASSETS. ${REMEDY}`);
    },
    hash: () => list[path]!.hash,
    // Cloudflare's binding knows no Range header.
    read: (range) => byteStream(() => (range ? within(range, contentOf(path, assets!)) : contentOf(path, assets!))),
  });
  return finderAmong(new Map(Object.keys(list).map((path) => [path, fileAt(path)])));
}
