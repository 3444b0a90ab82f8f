// Around the pipeline: whatever happens in it, the request gets an answer, if need be a status page.
import { andThen } from "../../model/maybe-promise.ts";
import { Refusal } from "../../model/request/limits.ts";
import { isOutage } from "../../model/request/outage.ts";
import { ERROR_PAGE, NOT_FOUND_PAGE } from "../app/description.ts";
import { PageRequest } from "../app/page-request.ts";
import type { PagePlan } from "../app/plan.ts";
import { servePage, type Served } from "../pipeline.ts";
import { textAfterOutage } from "../replies/interrupted.ts";
import { failureReply, type Answer, type Reply } from "../replies/reply.ts";
import { releaseAfter } from "./release.ts";

/** What the development server adds. None of it is in a production bundle. */
export interface DevelopmentHooks {
  errorPage(error: unknown): Reply;
  inspect(handled: NonNullable<Served["handled"]>, answer: Answer): Answer;
}

/** An answer, and the request whose cookies go with it. */
export interface Answered extends Served {
  readonly request: PageRequest;
}

function serve(plan: PagePlan, request: PageRequest): Promise<Answered> {
  return servePage(plan, request).then(({ answer, handled }) =>
    andThen(releaseAfter(answer, request), (watched) => ({ request, answer: watched, handled })),
  );
}

/** Shows `_404` or `_error` with the status of the plain answer, or gives that if the app has no such page. */
async function statusPage(name: string, failed: PageRequest, plain: Reply): Promise<Answered> {
  const { hono, site, address, bodySource } = failed;
  const request = new PageRequest(hono, site, { ...address, match: undefined }, bodySource, failed);
  const entry = site.entries.find((page) => page.name === name);
  if (!entry) return { request, answer: plain };
  const answered = await serve(await site.planOf(entry), request).catch(async (error: unknown) => {
    await request.release();
    throw error;
  });
  const { answer } = answered;
  if (answer instanceof Response || answer.status !== 200) return answered;
  return { ...answered, answer: { ...answer, status: plain.status } };
}

/** Logs the error, and gives a fresh request: the cookies that a handler set before it failed must not reach the browser. */
function afterCrash(error: unknown, failed: PageRequest): PageRequest {
  const { hono, site, address, bodySource } = failed;
  failed.logError(error);
  if (error instanceof Error) hono.error = error;
  const request = new PageRequest(hono, site, address, bodySource);
  request.usesHono = true;
  return request;
}

export async function answerFailure(
  error: unknown,
  failed: PageRequest,
  isApi: boolean,
  development?: DevelopmentHooks,
): Promise<Answered> {
  if (error instanceof Refusal) {
    const reply = failureReply(error.status, error.message, isApi);
    Object.assign(reply.headers, error.headers);
    return reply.isNotFound ? statusPage(NOT_FOUND_PAGE, failed, reply) : { request: failed, answer: reply };
  }
  // Hono's HTTPException.
  const { getResponse } = Object(error) as { getResponse?: () => Response };
  if (getResponse) return { request: failed, answer: getResponse.call(error) };

  const request = afterCrash(error, failed);
  const detail = development && isApi ? String((error as Error)?.stack ?? error) : undefined;
  const plain = failureReply(isOutage(error) ? 503 : 500, detail, isApi);
  if (isApi) return { request, answer: plain };
  if (development) return { request, answer: development.errorPage(error) };
  return statusPage(ERROR_PAGE, request, plain).catch((second: unknown) => {
    request.logError(second);
    return { request, answer: plain };
  });
}

export async function answerPage(request: PageRequest, development?: DevelopmentHooks): Promise<Answered> {
  const { site, address } = request;
  let plan: PagePlan | undefined;
  try {
    const loading = address.match && site.planOf(address.match.page);
    plan = loading instanceof Promise ? await loading : loading;
    let answered: Answered = plan
      ? await serve(plan, request)
      : { request, answer: failureReply(404, undefined, false) };
    if ("isNotFound" in answered.answer && answered.answer.isNotFound)
      answered = await statusPage(NOT_FOUND_PAGE, request, answered.answer);
    const { handled, answer } = answered;
    return development && handled ? { ...answered, answer: development.inspect(handled, answer) } : answered;
  } catch (error) {
    const typed = plan && isOutage(error) ? await textAfterOutage(plan, request) : undefined;
    await request.release();
    if (typed) return { request: afterCrash(error, request), answer: typed };
    // What was thrown may itself throw when it is looked at, and `_404` may fail too.
    const answerFor = (thrown: unknown) => answerFailure(thrown, request, plan?.isApi ?? false, development);
    return answerFor(error).catch(answerFor);
  }
}
