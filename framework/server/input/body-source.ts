import { overLimit, Refusal, type Limits } from "../../model/request/limits.ts";
import { ChunkList } from "./chunk-list.ts";

/** A promise holds the next chunk back. */
export type Consumer = (chunk: Buffer) => void | Promise<void>;

/** Hands on each chunk of a request's body. It can be called once. */
export type BodySource = (consume: Consumer) => Promise<void>;

const DRAIN_MILLISECONDS = 30_000;

export const cutShort = (): Refusal => new Refusal(400, "The connection closed before the whole body arrived.");

export const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export async function pumpStream(body: ReadableStream<Uint8Array> | null, consume: Consumer): Promise<void> {
  if (!body) return;
  const reader = body.getReader();
  const next = () => reader.read().catch(() => Promise.reject(cutShort()));
  try {
    for (let read = await next(); !read.done; read = await next()) await consume(asBuffer(read.value));
  } catch (error) {
    // A client that is still sending reads no answer until it is done.
    reader.releaseLock();
    body.pipeTo(new WritableStream(), { signal: AbortSignal.timeout(DRAIN_MILLISECONDS) }).catch(() => {});
    throw error;
  }
}

/** Hands each chunk on, counting the bytes that really arrive. */
export function pumpBody(source: BodySource, limits: Limits, consume: Consumer): Promise<void> {
  let received = 0;
  return source((chunk) => {
    received += chunk.length;
    if (received > limits.maxRequestBodySize) throw overLimit(limits, "maxRequestBodySize");
    return consume(chunk);
  });
}

export async function readBytes(source: BodySource, limits: Limits): Promise<Buffer> {
  const body = new ChunkList();
  await pumpBody(source, limits, (chunk) => body.add(chunk));
  return body.bytes;
}
