import type { IncomingMessage } from "node:http";
import type { Context } from "hono";
import { overLimit, Refusal, type Limits } from "../model/limits.ts";

/** Node's own request where nothing else can have touched it, since that is the cheapest to read; else Hono's. */
export type BodySource = IncomingMessage | Context;

/** A promise holds the next chunk back. */
type Consumer = (chunk: Buffer) => void | Promise<void>;

const cutShort = (): Refusal => new Refusal(400, "The connection closed before the whole body arrived.");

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

async function pumpWeb({ req }: Context, consume: Consumer): Promise<void> {
  // Middleware that has read the body leaves it in Hono's cache.
  if (req.raw.bodyUsed) return consume(Buffer.from(await req.arrayBuffer()));
  const reader = req.raw.body?.getReader();
  if (!reader) return;
  const next = () => reader.read().catch(() => Promise.reject(cutShort()));
  try {
    for (let read = await next(); !read.done; read = await next()) {
      await consume(Buffer.from(read.value.buffer, read.value.byteOffset, read.value.byteLength));
    }
  } catch (error) {
    // A client that is still sending reads no answer until it is done.
    reader.releaseLock();
    req.raw.body!.pipeTo(new WritableStream(), { signal: AbortSignal.timeout(30_000) }).catch(() => {});
    throw error;
  }
}

/** Hands each chunk on, counting the bytes that really arrive. */
export function pumpBody(source: BodySource, limits: Limits, consume: Consumer): Promise<void> {
  let received = 0;
  const counted: Consumer = (chunk) => {
    received += chunk.length;
    if (received > limits.maxRequestBodySize) throw overLimit(limits, "maxRequestBodySize");
    return consume(chunk);
  };
  return "req" in source ? pumpWeb(source as Context, counted) : pumpNode(source, counted);
}

export async function readBytes(source: BodySource, limits: Limits): Promise<Buffer> {
  const chunks: Buffer[] = [];
  await pumpBody(source, limits, (chunk) => void chunks.push(chunk));
  return chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks);
}
