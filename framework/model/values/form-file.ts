type Save = (path: string, content: ReadableStream<Uint8Array>) => Promise<void>;

let save: Save = () => Promise.reject(new Error("saveAs needs a disk. Hand stream() to your storage instead."));

/** A host with a disk says how to write to it. Tests make files with no app around them, so this is no app's setting. */
export function saveFilesWith(way: Save): void {
  save = way;
}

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
    await save(path, this.stream());
  }
}
