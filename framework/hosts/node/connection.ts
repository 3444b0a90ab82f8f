import type { IncomingMessage, ServerResponse } from "node:http";
import type { Connection } from "../../server/http/bindings.ts";
import { cutShort, type Consumer } from "../../server/input/body-source.ts";
import { holdStopFor } from "./running-work.ts";

const MOST_BYTES_A_CHARACTER = 3;
const LARGEST_SPARE = 64 * 1024 * 1024;
const MOST_SPARES = 4;

/** Fresh memory costs a page fault for every 4 kB, which for a long page is more than rendering it did. */
const spares: Buffer[] = [];

function pumpNode(incoming: IncomingMessage, consume: Consumer): Promise<void> {
  return new Promise((resolve, reject) => {
    let busy: Promise<void> | undefined;
    // Settles only once the consumer is idle, so that nothing is still being written when the caller cleans up.
    const stop = (error?: unknown): void => {
      incoming.off("data", onData).off("end", stop).off("close", onClose).resume();
      const settle = error ? () => reject(error) : resolve;
      if (busy) busy.then(settle, reject);
      else settle();
    };
    const onClose = (): void => stop(cutShort());
    const onData = (chunk: Buffer): void => {
      try {
        busy = consume(chunk) ?? undefined;
        if (!busy) return;
        incoming.pause();
        busy.then(() => incoming.resume(), stop);
      } catch (error) {
        stop(error);
      }
    };
    if (incoming.destroyed) reject(cutShort());
    else incoming.on("data", onData).on("end", stop).on("close", onClose);
  });
}

/** Node's own request and response, which are far cheaper to read and write than web streams. */
export class NodeConnection implements Connection {
  constructor(
    readonly request: Request,
    private readonly incoming: IncomingMessage,
    private readonly outgoing: ServerResponse,
  ) {}

  async readBody(consume: Consumer): Promise<void> {
    const { incoming } = this;
    // Most forms have arrived whole by the request's turn.
    const isWhole =
      incoming.readableLength > 0 && incoming.readableLength === Number(incoming.headers["content-length"]);
    await (isWhole ? consume(incoming.read() as Buffer) : pumpNode(incoming, consume));
  }

  encode(parts: readonly string[]): Uint8Array {
    const most = parts.reduce((sum, part) => sum + part.length, 0) * MOST_BYTES_A_CHARACTER;
    const spare = spares.pop();
    const buffer = spare && spare.length >= most ? spare : Buffer.allocUnsafeSlow(most);
    if (buffer.length <= LARGEST_SPARE)
      this.outgoing.once("finish", () => spares.length < MOST_SPARES && spares.push(buffer));
    const length = parts.reduce((at, part) => at + buffer.write(part, at), 0);
    return buffer.subarray(0, length);
  }

  onClose(cleanUp: () => Promise<void>): void {
    if (this.outgoing.closed) holdStopFor(cleanUp());
    else this.outgoing.once("close", () => holdStopFor(cleanUp()));
  }
}
