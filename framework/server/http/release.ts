// A request's services and uploads live until its answer is whole, which for a stream is long after the handler.
import { lazy } from "../../model/lazy.ts";
import type { MaybePromise } from "../../model/maybe-promise.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { Answer } from "../replies/reply.ts";
import { CONNECTION, type Bindings } from "./bindings.ts";
import { WITHOUT_BODY } from "./response.ts";

/** Passes a streamed body on, logs its failure, and releases the request however it ends. */
function watched(body: ReadableStream<Uint8Array>, request: PageRequest): ReadableStream {
  const reader = body.getReader();
  const release = lazy(() => request.release());
  const cancel = lazy(() =>
    reader
      .cancel()
      .catch((error: unknown) => request.logError(error))
      .then(release),
  );
  // Middleware may drop an answer unread.
  if (request.needsRelease) (request.hono.env as Bindings | undefined)?.[CONNECTION]?.onClose(cancel);
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const chunk = await reader.read().catch(async (error: unknown) => {
      request.logError(error);
      await release();
      throw error;
    });
    if (!chunk.done) return stream.enqueue(chunk.value);
    await release();
    stream.close();
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

export function releaseAfter(answer: Answer, request: PageRequest): MaybePromise<Answer> {
  if (!(answer.body instanceof ReadableStream))
    return request.needsRelease ? request.release().then(() => answer) : answer;
  const withBody = (body: ReadableStream | null): Answer =>
    answer instanceof Response ? new Response(body, answer) : { ...answer, body };
  const body = watched(answer.body, request);
  if (request.hono.req.method !== "HEAD" && !WITHOUT_BODY.has(answer.status)) return withBody(body);
  void body.cancel();
  return withBody(null);
}
