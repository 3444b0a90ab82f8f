/**
 * A stream of what an iterable gives, which is opened at the first read. `Readable.toWeb` will not do: on Node 20 it
 * can throw outside any handler when it is cancelled.
 */
export function byteStream(
  open: () => AsyncIterable<Uint8Array | string>,
  discard?: () => void,
): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Uint8Array | string> | undefined;
  async function* read() {
    yield* open();
  }
  return new ReadableStream(
    {
      async pull(stream) {
        const { done, value } = await (chunks ??= read()).next();
        if (done) stream.close();
        else stream.enqueue(typeof value === "string" ? new TextEncoder().encode(value) : value);
      },
      async cancel() {
        discard?.();
        await chunks?.return?.();
      },
    },
    { highWaterMark: 0 },
  );
}
