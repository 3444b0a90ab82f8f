import { closeSync, createReadStream, mkdtempSync, openSync, writev } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { byteStream } from "../../model/values/byte-stream.ts";
import type { UploadFolder } from "../../server/input/upload-folder.ts";

const writeAll = promisify(writev);

/** Uploads in the temp folder. It exists from the first file until `remove`. */
export class TempFolder implements UploadFolder {
  #path: string | undefined;
  #count = 0;
  /** What is still to be written, by file, in the order of arrival. */
  #queued = new Map<string, Buffer[]>();
  #open: { path: string; descriptor: number } | undefined;

  newFile(): string {
    this.#path ??= mkdtempSync(join(tmpdir(), "pagebind-upload-"));
    const path = join(this.#path, String(this.#count++));
    this.#queued.set(path, []);
    return path;
  }

  append(path: string, bytes: Buffer): void {
    if (!this.#queued.get(path)?.push(bytes)) this.#queued.set(path, [bytes]);
  }

  flush(): Promise<void> | undefined {
    const queued = this.#queued;
    if (queued.size === 0) return undefined;
    this.#queued = new Map();
    return this.#write(queued);
  }

  async #write(queued: Map<string, Buffer[]>): Promise<void> {
    for (const [path, chunks] of queued) {
      if (this.#open?.path !== path) {
        this.#close();
        this.#open = { path, descriptor: openSync(path, "wx", 0o600) };
      }
      const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
      const written = length > 0 ? (await writeAll(this.#open.descriptor, chunks)).bytesWritten : 0;
      if (written < length) throw new Error(`An upload could not be written to ${this.#path}. Is the disk full?`);
    }
  }

  open(path: string): ReadableStream<Uint8Array> {
    const file = createReadStream(path, { fd: openSync(path, "r") });
    return byteStream(
      () => file,
      () => file.destroy(),
    );
  }

  #close(): void {
    if (this.#open) closeSync(this.#open.descriptor);
    this.#open = undefined;
  }

  async remove(): Promise<void> {
    this.#close();
    if (this.#path) await rm(this.#path, { recursive: true, force: true });
  }
}
