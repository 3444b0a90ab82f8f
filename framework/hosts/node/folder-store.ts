import { createWriteStream } from "node:fs";
import { mkdir, open, readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { Writable } from "node:stream";
import { byteStream } from "../../model/values/byte-stream.ts";
import type { UploadStore } from "../../server/security/upload-store.ts";

const OWN_FILE = /^v1-(\d+)-[\w-]+$/;
/** Even an empty file takes room, so that the cap bounds their number too. */
const SMALLEST_FILE = 4096;

/** A stored format: a file's name is "v1-", the time that it expires, "-" and a random part; its content is the upload. */
export class FolderStore implements UploadStore {
  /** Files are stored one at a time, so that two cannot both take the last room. */
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {}

  put(id: string, content: ReadableStream<Uint8Array>, { size }: { size: number }): Promise<boolean> {
    const stored = this.#turn.then(() => this.#put(id, content, size));
    this.#turn = stored.catch(() => {});
    return stored;
  }

  async #put(id: string, content: ReadableStream<Uint8Array>, size: number): Promise<boolean> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    if ((await this.#sweep()) + size > this.maxBytes) return false;
    const file = createWriteStream(join(this.folder, id), { flags: "wx", mode: 0o600 });
    try {
      await content.pipeTo(Writable.toWeb(file) as WritableStream<Uint8Array>);
    } catch (error) {
      await this.delete(id);
      throw error;
    }
    return true;
  }

  /** Removes what has expired, and gives the size of the rest. */
  async #sweep(): Promise<number> {
    const sizes = (await readdir(this.folder)).map(async (name) => {
      const expires = OWN_FILE.exec(name)?.[1];
      if (expires === undefined) return 0;
      if (Number(expires) <= Date.now()) return this.delete(name).then(() => 0);
      return stat(join(this.folder, name)).then(
        ({ size }) => Math.max(size, SMALLEST_FILE),
        () => 0,
      );
    });
    return (await Promise.all(sizes)).reduce((sum, size) => sum + size, 0);
  }

  async get(id: string): Promise<ReadableStream<Uint8Array> | undefined> {
    try {
      const file = (await open(join(this.folder, id))).createReadStream();
      return byteStream(
        () => file,
        () => file.destroy(),
      );
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  delete(id: string): Promise<void> {
    return rm(join(this.folder, id), { force: true });
  }
}
