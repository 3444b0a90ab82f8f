import { createHash } from "node:crypto";
import { closeSync, createReadStream, mkdtempSync, openSync, rmSync, writev } from "node:fs";
import { readdir, rm } from "node:fs/promises";
import { hostname, tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { lazy } from "../../model/lazy.ts";
import { byteStream } from "../../model/values/byte-stream.ts";
import type { UploadFolder } from "../../server/input/upload-folder.ts";

const writeAll = promisify(writev);

const WHOLLY = { recursive: true, force: true };

/** Deno needs further permissions to tell the machine's name, or whether another process runs. */
const MAY_LOOK_AROUND = !process.versions.deno;

/** A folder's name goes on with the id of its process. That means something only on this machine, or in this container. */
const namePrefix = lazy(() => {
  const machine = createHash("sha256").update(MAY_LOOK_AROUND ? hostname() : "");
  return `pagebind-upload-${machine.digest("hex").slice(0, 8)}-`;
});

/** The folders of this process's requests. */
const inUse = new Set<string>();

const removeAtExit = lazy(() => process.once("exit", () => inUse.forEach((path) => rmSync(path, WHOLLY))));

function makeFolder(): string {
  const path = mkdtempSync(join(tmpdir(), `${namePrefix()}${process.pid}-`));
  inUse.add(path);
  removeAtExit();
  return path;
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** Removes the uploads that a killed process has left behind. What cannot be removed is another user's. */
export async function removeAbandonedUploads(): Promise<void> {
  if (!MAY_LOOK_AROUND) return;
  for (const name of await readdir(tmpdir()).catch(() => [])) {
    if (!name.startsWith(namePrefix())) continue;
    const [path, pid] = [join(tmpdir(), name), parseInt(name.slice(namePrefix().length))];
    // In a container, the server has the same id after each restart.
    if (pid === process.pid ? !inUse.has(path) : hasEnded(pid)) await rm(path, WHOLLY).catch(() => {});
  }
}

/** Uploads in the temp folder. It exists from the first file until `remove`. */
export class TempFolder implements UploadFolder {
  failure: Error | undefined;
  #path: string | undefined;
  #count = 0;
  /** What is still to be written, by file, in the order of arrival. */
  #queued = new Map<string, Buffer[]>();
  #open: { name: string; descriptor: number } | undefined;

  newFile(): string {
    const name = String(this.#count++);
    this.#queued.set(name, []);
    try {
      this.#path ??= makeFolder();
    } catch (error) {
      this.#fail(error);
    }
    return name;
  }

  append(name: string, bytes: Buffer): void {
    if (!this.#queued.get(name)?.push(bytes)) this.#queued.set(name, [bytes]);
  }

  flush(): Promise<void> | undefined {
    const queued = this.#queued;
    if (queued.size === 0) return undefined;
    this.#queued = new Map();
    return this.failure ? undefined : this.#write(queued).catch((error: unknown) => this.#fail(error));
  }

  #fail(cause: unknown): void {
    this.failure ??= new Error(`An upload could not be written to ${tmpdir()}. Make room there, or set TMPDIR.`, {
      cause,
    });
  }

  async #write(queued: Map<string, Buffer[]>): Promise<void> {
    for (const [name, chunks] of queued) {
      if (this.#open?.name !== name) {
        this.#close();
        this.#open = { name, descriptor: openSync(join(this.#path!, name), "wx", 0o600) };
      }
      const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
      const written = length > 0 ? (await writeAll(this.#open.descriptor, chunks)).bytesWritten : 0;
      if (written < length) throw new Error(`Only ${written} of ${length} bytes were written.`);
    }
  }

  open(name: string): ReadableStream<Uint8Array> {
    if (this.failure) throw this.failure;
    const path = join(this.#path!, name);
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
    if (!this.#path) return;
    await rm(this.#path, WHOLLY);
    inUse.delete(this.#path);
  }
}
