// A body can be read once, and both middleware and the page may want it.
import { asBuffer, cutShort, type BodySource, type Consumer } from "../input/body-source.ts";
import { ChunkList } from "../input/chunk-list.ts";

const DROPPED = new Uint8Array(0);

/**
 * Gives middleware a Request of its own, and keeps what passes through it so that each of the two gets all of it.
 * An upload that middleware leaves alone is not kept: it streams to the disk as it does with no middleware.
 */
export class SharedBody {
  /** The one for middleware. */
  readonly request: Request;
  readonly #stream: ReadableStream<Uint8Array>;
  readonly #chunks: Uint8Array[] = [];
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  /** Set while a chunk is on its way, or the page is taking them all. */
  #arriving: Promise<void> | undefined;
  #hasEnded = false;
  /** How many chunks middleware has had. */
  #given = 0;
  /** How many more bytes are worth keeping for the page. Undefined until middleware reads. */
  #room: number | undefined;

  constructor(
    private readonly original: Request,
    private readonly direct: BodySource,
    /** The most bytes that the page could accept. */
    private readonly limit: () => Promise<number>,
  ) {
    const { url, method, headers, signal } = original;
    const body = (this.#stream = new ReadableStream({ pull: (to) => this.#give(to) }, { highWaterMark: 0 }));
    this.request = new Request(url, { method, headers, signal, body, duplex: "half" } as RequestInit);
    // Cloudflare says here where a request comes from.
    if ("cf" in original) Object.defineProperty(this.request, "cf", { value: original.cf });
  }

  async #receive(): Promise<void> {
    const chunk = (await (this.#reader ??= this.original.body?.getReader())?.read())?.value;
    if (chunk) this.#chunks.push(chunk);
    else this.#hasEnded = true;
    this.#arriving = undefined;
  }

  async #chunkAt(index: number): Promise<Uint8Array | undefined> {
    while (index >= this.#chunks.length && !this.#hasEnded) await (this.#arriving ??= this.#receive());
    return this.#chunks[index];
  }

  async #give(to: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const limit = this.#room ?? (await this.limit());
    const chunk = await this.#chunkAt(this.#given);
    if (!chunk) return to.close();
    this.#room ??= limit;
    // One chunk past the limit stays, for the page to refuse.
    if (this.#room < 0) this.#chunks[this.#given] = DROPPED;
    this.#room -= chunk.length;
    this.#given++;
    to.enqueue(chunk);
  }

  /** Middleware has put another Request in this one's place, and the page will read that. */
  forget(): void {
    this.#room = -1;
    this.#chunks.fill(DROPPED, 0, this.#given);
  }

  async #takeAll(consume: Consumer): Promise<void> {
    const isUpload = /^multipart\//i.test(this.request.headers.get("content-type") ?? "");
    const taken = new ChunkList();
    const taking = this.direct((chunk) => {
      if (!isUpload) taken.add(chunk);
      return consume(chunk);
    });
    this.#arriving = taking.then(() => {
      if (isUpload) throw new Error("The page has taken this upload. Read it, or clone the request, before next().");
      for (const chunk of taken.chunks) this.#chunks.push(chunk);
      this.#hasEnded = true;
    });
    this.#arriving.catch(() => {});
    return taking;
  }

  /** The whole body, for the page. */
  async read(consume: Consumer): Promise<void> {
    // A clone locks the stream before it reads anything.
    if (!this.#stream.locked && this.#room === undefined) return this.#takeAll(consume);
    const at = (index: number) => this.#chunkAt(index).catch(() => Promise.reject(cutShort()));
    for (let index = 0, chunk; (chunk = await at(index)); index++) await consume(asBuffer(chunk));
  }
}
