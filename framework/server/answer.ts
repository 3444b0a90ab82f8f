// From a routed request to its answer: a page, a file or a failure, and the cleaning up after it.
import { andThen, orElse, type Eventually } from "../model/eventually.ts";
import { Refusal } from "../model/limits.ts";
import { ERROR_PAGE, NOT_FOUND_PAGE, type PageEntry } from "../pages/description.ts";
import { Exchange } from "../pages/exchange.ts";
import { servePage, serveStatusPage } from "../pages/pipeline.ts";
import { failureReply, type Reply } from "../pages/reply.ts";
import { CONNECTION, type Bindings } from "./host.ts";
import { WITHOUT_BODY } from "./response.ts";

export type Answer = Reply | Response;

/** What the development server adds. None of it is in a production bundle. */
export interface DevelopmentHooks {
  errorPage(error: unknown): Reply;
  inspect(exchange: Exchange, answer: Answer): Answer;
}

/** An answer, and the exchange whose cookies go with it. */
export interface Answered {
  readonly answer: Answer;
  readonly exchange: Exchange;
}

/** Passes a streamed body on, logs its failure, and calls `done` however it ends. */
function watched(body: ReadableStream<Uint8Array>, exchange: Exchange, done: () => Promise<void>): ReadableStream {
  const reader = body.getReader();
  const cancel = () =>
    reader
      .cancel()
      .catch((error: unknown) => log(exchange, error))
      .then(done);
  // Middleware may drop an answer unread.
  if (needsRelease(exchange)) (exchange.hono.env as Bindings | undefined)?.[CONNECTION]?.onClose(() => void cancel());
  const pull = async (stream: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const chunk = await reader.read().catch(async (error: unknown) => {
      log(exchange, error);
      await done();
      throw error;
    });
    if (!chunk.done) return stream.enqueue(chunk.value);
    await done();
    stream.close();
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

function log({ app, method, arrival }: Exchange, error: unknown): void {
  app.logger.error(error, { method, page: arrival.match?.page.name });
}

const needsRelease = ({ sent, services }: Exchange): boolean => sent?.uploads !== undefined || services.needsDisposal;

async function release({ app, services, sent }: Exchange): Promise<void> {
  await sent?.uploads?.remove().catch((error: unknown) => app.logger.error(error));
  await services.dispose((error) => app.logger.error(error));
}

/** The request's services and uploads live until a streamed body has ended. */
function cleanUp(exchange: Exchange, answer: Answer): Eventually<Answer> {
  if (!(answer.body instanceof ReadableStream))
    return needsRelease(exchange) ? release(exchange).then(() => answer) : answer;
  const withBody = (body: ReadableStream | null): Answer =>
    answer instanceof Response ? new Response(body, answer) : { ...answer, body };
  const body = watched(answer.body, exchange, () => release(exchange));
  if (exchange.method !== "HEAD" && !WITHOUT_BODY.has(answer.status)) return withBody(body);
  void body.cancel();
  return withBody(null);
}

/** Saves what the next request will need, and lets go of the uploads that were kept for this one. */
function settle({ app, tempData, handler, ledger, sent }: Exchange, answer: Answer): Eventually<Answer> {
  tempData.save();
  const isFinished = handler.keepsUploads && answer.status >= 300 && answer.status < 400 && ledger.isValid;
  return isFinished ? app.keptUploads.release(sent).then(() => answer) : answer;
}

function run(exchange: Exchange, serve: typeof servePage, entry: PageEntry): Eventually<Answer> {
  const finish = (answer: Answer) => andThen(settle(exchange, answer), (settled) => cleanUp(exchange, settled));
  return orElse(
    () => andThen(serve(exchange, entry), finish),
    (error) => release(exchange).then(() => Promise.reject(error)),
  );
}

/** Shows `_404` or `_error` with a status, or gives the plain answer if the app has no such page. */
async function statusPage(name: string, failed: Exchange, plain: Reply): Promise<Answered> {
  const { hono, arrival, bodySource } = failed;
  const entry = arrival.site.entries.find((page) => page.name === name);
  const exchange = new Exchange(hono, { ...arrival, match: undefined }, bodySource, failed);
  exchange.usesHono = failed.usesHono;
  if (!entry) return { exchange, answer: plain };
  const answer = await run(exchange, serveStatusPage, entry);
  return {
    exchange,
    answer: answer instanceof Response || answer.status !== 200 ? answer : { ...answer, status: plain.status },
  };
}

export async function answerFailure(
  error: unknown,
  exchange: Exchange,
  development?: DevelopmentHooks,
): Promise<Answered> {
  const isApi = exchange.plan?.isApi ?? false;
  if (error instanceof Refusal) {
    const reply = failureReply(error.status, error.message, isApi);
    Object.assign(reply.headers, error.headers);
    return reply.isNotFound ? statusPage(NOT_FOUND_PAGE, exchange, reply) : { exchange, answer: reply };
  }
  // Hono's HTTPException.
  const { getResponse } = Object(error) as { getResponse?: () => Response };
  if (getResponse) return { exchange, answer: getResponse.call(error) };

  log(exchange, error);
  if (error instanceof Error) exchange.hono.error = error;
  // What a handler that failed has set must not reach the browser.
  exchange = new Exchange(exchange.hono, exchange.arrival, exchange.bodySource);
  exchange.usesHono = true;
  const plain = failureReply(500, development && isApi ? String((error as Error)?.stack ?? error) : undefined, isApi);
  if (isApi) return { exchange, answer: plain };
  if (development) return { exchange, answer: development.errorPage(error) };
  return statusPage(ERROR_PAGE, exchange, plain).catch(
    (second: unknown) => (log(exchange, second), { exchange, answer: plain }),
  );
}

function pageOrNotFound(exchange: Exchange): Eventually<Answered> {
  const { match } = exchange.arrival;
  return andThen(match ? run(exchange, servePage, match.page) : failureReply(404, undefined, false), (answer) =>
    (answer as Reply).isNotFound ? statusPage(NOT_FOUND_PAGE, exchange, answer as Reply) : { exchange, answer },
  );
}

export function answerPage(exchange: Exchange, development?: DevelopmentHooks): Eventually<Answered> {
  const inspected = (answered: Answered): Answered =>
    development && answered.exchange.page
      ? { ...answered, answer: development.inspect(answered.exchange, answered.answer) }
      : answered;
  const failed = (error: unknown): Promise<Answered> => answerFailure(error, exchange, development);
  return orElse(
    () => andThen(pageOrNotFound(exchange), inspected),
    (error) => failed(error).catch(failed),
  );
}
