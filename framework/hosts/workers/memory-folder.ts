import { ChunkList } from "../../server/input/chunk-list.ts";
import type { UploadFolder } from "../../server/input/upload-folder.ts";

/** Uploads in memory. The request's limits bound them, as they bound any other body. */
export class MemoryFolder implements UploadFolder {
  readonly #files = new Map<string, ChunkList>();

  newFile(): string {
    const name = String(this.#files.size);
    this.#files.set(name, new ChunkList());
    return name;
  }

  append(file: string, bytes: Buffer): void {
    this.#files.get(file)!.add(bytes);
  }

  flush(): undefined {}

  open(file: string): ReadableStream<Uint8Array> {
    const chunks = this.#files.get(file)?.chunks.values();
    if (!chunks) throw new Error("An upload can be read only until its request ends.");
    const pull = (stream: ReadableStreamDefaultController<Uint8Array>): void => {
      const { done, value } = chunks.next();
      if (done) stream.close();
      // A copy, since a reader may change or transfer what it gets, and the file can be read again.
      else stream.enqueue(new Uint8Array(value));
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }

  async remove(): Promise<void> {
    this.#files.clear();
  }
}
