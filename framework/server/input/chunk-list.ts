const MOST_LOOSE = 1024;

/**
 * Collects bytes as they arrive. A chunk takes about 100 bytes of the heap however short it is, and a client may send
 * a body one byte at a time, so every thousand chunks are joined into one.
 */
export class ChunkList {
  readonly chunks: Buffer[] = [];
  #joined = 0;

  add(chunk: Buffer): void {
    if (this.chunks.push(chunk) - this.#joined < MOST_LOOSE) return;
    this.#joined = this.chunks.push(Buffer.concat(this.chunks.splice(this.#joined)));
  }

  get bytes(): Buffer {
    return this.chunks.length === 1 ? this.chunks[0]! : Buffer.concat(this.chunks);
  }
}
