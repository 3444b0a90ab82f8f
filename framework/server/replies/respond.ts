import { isValidElement } from "preact";
import type { Command } from "../../model/markup/command.ts";
import { andThen, type MaybePromise } from "../../model/maybe-promise.ts";
import { camelCasePath, Naming } from "../../model/shape/json-names.ts";
import type { BoundField } from "../../model/state/bound-field.ts";
import { ModelStateDictionary } from "../../model/state/model-state.ts";
import type { Checked } from "../handlers/check-post.ts";
import type { PageContext } from "../handlers/page-context.ts";
import { forgetKeptPost } from "../handlers/resume-post.ts";
import { Result } from "../page-model/results.ts";
import type { Access } from "../security/authorize.ts";
import { hasKeptPosts } from "../security/kept-posts.ts";
import { fileReply } from "./file-reply.ts";
import { jsonReply, negotiate } from "./negotiate.ts";
import { allowedUrl, challengeReply, locationOf, redirectTo, type Routed } from "./redirects.ts";
import { renderFragment, renderPage } from "./render.ts";
import { failureReply, problemReply, textReply, type Answer, type Reply } from "./reply.ts";

function namingOf({ handler, request }: Routed): Naming | undefined {
  return request.app.settings.camelCaseJson ? new Naming(handler.description?.names) : undefined;
}

function recordKeysOn(field: BoundField | undefined): string[] {
  if (!field?.parent) return [];
  return [...recordKeysOn(field.parent), ...(field.isMember && field.member.isRecordKey ? [field.member.key] : [])];
}

/** Two keys that differ in case alone become one. */
function errorsOf({ request }: Routed, modelState: ModelStateDictionary): ModelStateDictionary["errors"] {
  if (!request.app.settings.camelCaseJson) return modelState.errors;
  const renamed = new ModelStateDictionary();
  for (const { key, message, field } of modelState.all)
    renamed.addError(camelCasePath(key, recordKeysOn(field)), message);
  return renamed.errors;
}

const DOUBLE_CLICK_MILLISECONDS = 30_000;

function valueReply(routed: Routed, status: number, value: unknown): Reply {
  const { plan, request } = routed;
  if (value instanceof ModelStateDictionary)
    return problemReply(status, { title: "One or more validation errors occurred.", errors: errorsOf(routed, value) });
  if (status >= 400 && value === undefined) return failureReply(status, undefined, plan.isApi);
  if (status >= 400 && typeof value === "string")
    return { ...failureReply(status, value, plan.isApi), isNotFound: false };
  if (value === undefined) return { status, headers: {}, body: null };
  return typeof value === "string"
    ? textReply(status, value)
    : negotiate(status, value, request.headers.get("accept"), request.app.formatters, namingOf(routed));
}

function resultReply(page: PageContext, { status, outcome }: Result, command?: Command): MaybePromise<Reply> {
  const { plan, request } = page;
  switch (outcome.kind) {
    case "page":
      return renderPage(page, command, true);
    case "partial":
      return outcome.view === undefined
        ? renderPage(page, command, false)
        : renderFragment(page, command, outcome.view);
    case "redirectToPage": {
      const fragment = outcome.fragment ? `#${outcome.fragment}` : "";
      return redirectTo(request.link(plan.entry, outcome.page, outcome.values) + fragment, request);
    }
    case "redirect":
      return redirectTo(allowedUrl(outcome), request);
    case "challenge":
      return challengeReply(page, page.input);
    case "content":
      return textReply(status, outcome.text, outcome.type);
    case "json":
      return jsonReply(status, outcome.value, namingOf(page));
    case "file":
      return fileReply(request, outcome.content, outcome.type, outcome.name);
    case "status": {
      const reply = valueReply(page, status, outcome.value);
      if (outcome.location !== undefined) reply.headers.location = locationOf(outcome.location, request);
      return reply;
    }
  }
}

function answerFor(page: PageContext, returned: unknown, command?: Command): MaybePromise<Answer> {
  if (returned === undefined)
    return page.plan.hasView ? renderPage(page, command, true) : valueReply(page, 204, undefined);
  if (returned instanceof Result) return resultReply(page, returned, command);
  if (returned instanceof Response) return returned;
  return isValidElement(returned) ? renderFragment(page, command, returned) : valueReply(page, 200, returned);
}

/** Lets go of the files that a finished form had kept. */
function releaseUploads({ handler, request, input }: PageContext): MaybePromise<void> {
  const release = () => request.app.keptUploads.release(input);
  if (!handler.steps) return release();
  // All of a last step's files are kept ones, which the second post of a double click needs too.
  setTimeout(() => void release(), DOUBLE_CLICK_MILLISECONDS).unref?.();
}

/** Saves TempData. If the handler has accepted a post, lets go of what was kept for it. */
function settle(page: PageContext, answer: Answer, isHandled: boolean): MaybePromise<Answer> {
  const { handler, request, modelState } = page;
  if (request.tempData.wasSeen && request.isPrefetch) {
    request.tempData.keep();
    // A copy that the browser kept would show the message now, and the next page again.
    if (!(answer instanceof Response)) answer.headers["cache-control"] = "no-store";
  }
  request.tempData.save();
  const hasUploads = handler.keepsUploads && answer.status >= 300;
  const hasPost = request.method === "POST" && hasKeptPosts(request);
  if (!(hasUploads || hasPost) || !isHandled || answer.status >= 400 || !modelState.isValid) return answer;
  return Promise.all([hasUploads && releaseUploads(page), hasPost && forgetKeptPost(page)]).then(() => answer);
}

/** Turns what a handler returned into the answer. */
export function respond(page: PageContext, returned: unknown, { runsHandler, command }: Checked): MaybePromise<Answer> {
  const isChallenge = returned instanceof Result && returned.outcome.kind === "challenge";
  return andThen(answerFor(page, returned, command), (answer) => settle(page, answer, runsHandler && !isChallenge));
}

export function refuseAccess(access: Exclude<Access, "granted">, routed: Routed): MaybePromise<Reply> {
  return access === "challenged" ? challengeReply(routed) : valueReply(routed, 403, undefined);
}
