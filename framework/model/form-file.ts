import { createWriteStream } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { Writable } from "node:stream";

/** An uploaded file. It can be read until the request ends; `saveAs` keeps it for longer. */
export class FormFile {
  readonly #open: () => ReadableStream<Uint8Array>;

  constructor(
    /** The name that the visitor's machine gave, without any folder. */
    readonly name: string,
    /** The media type that the client claimed. */
    readonly type: string,
    /** In bytes. */
    readonly size: number,
    open: () => ReadableStream<Uint8Array>,
  ) {
    this.#open = open;
  }

  /** The content, from the start at each call. */
  stream(): ReadableStream<Uint8Array> {
    return this.#open();
  }

  /** The whole content, in memory. */
  async bytes(): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await new Response(this.stream()).arrayBuffer());
  }

  /** The whole content, read as UTF-8. */
  async text(): Promise<string> {
    return new TextDecoder().decode(await this.bytes());
  }

  /** Copies the content to a file, making its folder if need be. */
  async saveAs(path: string): Promise<void> {
    await mkdir(dirname(path), { recursive: true });
    await this.stream().pipeTo(Writable.toWeb(createWriteStream(path)) as WritableStream<Uint8Array>);
  }
}
