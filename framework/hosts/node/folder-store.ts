import { createWriteStream, statSync } from "node:fs";
import { mkdir, open, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { Writable } from "node:stream";
import { byteStream } from "../../model/values/byte-stream.ts";
import { readUploadId, type UploadStore } from "../../server/security/upload-store.ts";
import { FolderUsage } from "./folder-usage.ts";

/** The more files the folder has, the longer a listing of it is trusted, so that a file costs the same in a full one. */
const TRUSTED_MILLISECONDS_A_FILE = 0.2;

/** A stored format: a file's name is its id, and its content is the upload. Several processes may share the folder. */
export class FolderStore implements UploadStore {
  readonly #usage = new FolderUsage();
  /** The files that are being written. They have their room, though a listing may not show them yet. */
  readonly #arriving = new Set<string>();
  #listing: Promise<void> | undefined;
  #trustedUntil = 0;

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {}

  async put(id: string, content: ReadableStream<Uint8Array>, { size }: { size: number }): Promise<boolean> {
    await mkdir(this.folder, { recursive: true, mode: 0o700 });
    if (Date.now() >= this.#trustedUntil) this.#listing ??= this.#list().finally(() => (this.#listing = undefined));
    await this.#listing;
    const stored = { ...readUploadId(id), size };
    if (!this.#usage.hasRoomFor(stored, this.maxBytes)) return false;
    this.#usage.add(id, stored);
    this.#arriving.add(id);
    try {
      const file = createWriteStream(join(this.folder, id), { flags: "wx", mode: 0o600 });
      await content.pipeTo(Writable.toWeb(file) as WritableStream<Uint8Array>);
      return true;
    } catch (error) {
      await this.delete(id);
      throw error;
    } finally {
      this.#arriving.delete(id);
    }
  }

  /** Learns what other processes have stored and deleted, and removes what has expired. */
  async #list(): Promise<void> {
    const usage = this.#usage;
    const ids = new Set([...this.#arriving, ...(await readdir(this.folder))]);
    for (const id of usage.files.keys()) if (!ids.has(id)) usage.remove(id);
    const expired: string[] = [];
    for (const id of ids) {
      const facts = readUploadId(id);
      if (!facts) continue;
      if (facts.expires <= Date.now()) expired.push(id);
      else if (!usage.files.has(id)) usage.add(id, { ...facts, size: facts.size ?? this.#sizeOf(id) });
    }
    await Promise.allSettled(expired.map((id) => this.delete(id)));
    this.#trustedUntil = Date.now() + Math.floor(ids.size * TRUSTED_MILLISECONDS_A_FILE);
  }

  #sizeOf(id: string): number {
    return statSync(join(this.folder, id), { throwIfNoEntry: false })?.size ?? 0;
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
    this.#usage.remove(id);
    return rm(join(this.folder, id), { force: true });
  }
}
