// From a routed request to its answer: a page, a file or a failure, and the cleaning up after it.
import { andThen, orElse, type Eventually } from "../model/eventually.ts";
import { Refusal } from "../model/limits.ts";
import { ERROR_PAGE, NOT_FOUND_PAGE, type PageEntry } from "../pages/description.ts";
import { Exchange } from "../pages/exchange.ts";
import { servePage, serveStatusPage } from "../pages/pipeline.ts";
import { failureReply, type Reply } from "../pages/reply.ts";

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

/** Keeps the request's services alive until a streamed body has ended, however it ends. */
function untilSent(body: ReadableStream<Uint8Array>, done: () => Promise<void>): ReadableStream<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  void body.pipeTo(writable).then(done, done);
  return readable;
}

async function release({ app, services, sent }: Exchange): Promise<void> {
  await sent?.uploads?.remove().catch((error: unknown) => app.logger.error(error));
  await services.dispose((error) => app.logger.error(error));
}

function cleanUp(exchange: Exchange, answer: Answer): Eventually<Answer> {
  if (!exchange.sent?.uploads && !exchange.services.needsDisposal) return answer;
  if (!(answer.body instanceof ReadableStream) || exchange.method === "HEAD")
    return release(exchange).then(() => answer);
  const body = untilSent(answer.body, () => release(exchange));
  return answer instanceof Response ? new Response(body, answer) : { ...answer, body };
}

/** Saves what the next request will need, and lets go of the uploads that were kept for this one. */
function settle({ app, tempData, handler, ledger, sent }: Exchange, answer: Answer): Eventually<Answer> {
  tempData.save();
  const isFinished = handler.keepsUploads && answer.status >= 300 && answer.status < 400 && ledger.isValid;
  return isFinished ? app.keptUploads.release(sent).then(() => answer) : answer;
}

function run(exchange: Exchange, serve: typeof servePage, entry: PageEntry): Eventually<Answer> {
  const settled = orElse(
    () => andThen(serve(exchange, entry), (answer) => settle(exchange, answer)),
    (error) => release(exchange).then(() => Promise.reject(error)),
  );
  return andThen(settled, (answer) => cleanUp(exchange, answer));
}

/** Shows `_404` or `_error` with a status, or gives the plain answer if the app has no such page. */
async function statusPage(name: string, failed: Exchange, plain: Reply): Promise<Answered> {
  const { hono, arrival, bodySource } = failed;
  const entry = arrival.site.entries.find((page) => page.name === name);
  const exchange = new Exchange(hono, { ...arrival, match: undefined }, bodySource);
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
  const { app, method, arrival } = exchange;
  const isApi = exchange.plan?.isApi ?? false;
  if (error instanceof Refusal) {
    const reply = failureReply(error.status, error.message, isApi);
    Object.assign(reply.headers, error.headers);
    return reply.isNotFound ? statusPage(NOT_FOUND_PAGE, exchange, reply) : { exchange, answer: reply };
  }
  // Hono's HTTPException.
  const { getResponse } = Object(error) as { getResponse?: () => Response };
  if (getResponse) return { exchange, answer: getResponse.call(error) };

  const log = (thrown: unknown) => app.logger.error(thrown, { method, page: arrival.match?.page.name });
  log(error);
  // What a handler that failed has set must not reach the browser.
  exchange.cookies.outgoing = undefined;
  const plain = failureReply(500, development && isApi ? String((error as Error)?.stack ?? error) : undefined, isApi);
  if (isApi) return { exchange, answer: plain };
  if (development) return { exchange, answer: development.errorPage(error) };
  return statusPage(ERROR_PAGE, exchange, plain).catch((second: unknown) => (log(second), { exchange, answer: plain }));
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
