// What a visitor sees when an outage interrupts a post: a 503 that still holds what they typed.
import { isReserved } from "../../model/markup/reserved-names.ts";
import { isOutage } from "../../model/request/outage.ts";
import { membersWithin } from "../../model/shape/within.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { PagePlan } from "../app/plan.ts";
import type { PageContext } from "../handlers/page-context.ts";
import { readBody } from "../input/read-body.ts";
import { attribute } from "../views/html/attribute.ts";
import { escapeHtml } from "../views/html/escape.ts";
import { renderPage } from "./render.ts";
import { HTML, type Reply } from "./reply.ts";

/** A view may make a password input of a member that does not say it is one. */
const SECRET_NAMES = /pass|secret|token|pin$/i;

/** Shows the form again with a message, if its handler failed for an outage. Any other error is thrown on. */
export async function formAfterOutage(page: PageContext, error: unknown): Promise<Reply> {
  const { plan, request, input, modelState } = page;
  if (!isOutage(error) || !plan.hasView || !input.body?.form) throw error;
  // The handler may already have set a cookie, or the message that says "Saved".
  request.cookies.outgoing = undefined;
  request.tempData.discardChanges();
  modelState.addFormError(input.culture.say("interrupted"));
  try {
    const reply = await renderPage(page, undefined, true);
    request.logError(error);
    return { ...reply, status: 503 };
  } catch {
    // The view needs the database too, or something that the handler had yet to load.
    throw error;
  }
}

/** The texts of the page's members, without passwords and hidden fields. */
function typedTexts(plan: PagePlan, form: PageRequest["input"]["form"]): string[] {
  const members = membersWithin(plan.shape);
  const isSecret = ({ key, notes }: (typeof members)[number]) =>
    /password|hidden/.test(notes.dataType ?? "") || SECRET_NAMES.test(key);
  const namesOf = (listed: typeof members) => new Set(listed.map(({ key }) => key.toLowerCase()));
  const [known, secret] = [namesOf(members), namesOf(members.filter(isSecret))];
  return form.flatMap(({ key, text, file }) => {
    const names = key.toLowerCase().split(/[.[\]]+/);
    const isShown = !isReserved(key) && names.some((name) => known.has(name));
    if (!isShown || !text || file || names.some((name) => secret.has(name))) return [];
    const box = `<textarea readonly cols="36"${attribute("name", key)}>\n${escapeHtml(text)}</textarea>`;
    return `<p><label>${escapeHtml(key)}<br>${box}</label></p>`;
  });
}

/**
 * For a post whose own page cannot be shown, since its choices or its user are in the database too. This page needs
 * nothing, and reloading it makes the browser send the same post again. Undefined if the request is not a form's.
 */
export async function textAfterOutage(plan: PagePlan, request: PageRequest): Promise<Reply | undefined> {
  if (!plan.hasView || request.headers.get("sec-fetch-site") === "cross-site") return undefined;
  // The body is still unread if the outage came while we asked who the user is.
  const reading = request.input.body ? request.input : readBody(plan.commandsOnly, request);
  const input = await Promise.resolve(reading).catch(() => undefined);
  if (!input?.body?.form) return undefined;
  const { culture } = input;
  const [message, advice] = [escapeHtml(culture.say("interrupted")), escapeHtml(culture.say("reloadToSend"))];
  const head = `<meta name="viewport" content="width=device-width, initial-scale=1"><title>${message}</title>`;
  const main = `<p role="alert">${message} <strong>${advice}</strong></p>${typedTexts(plan, input.form).join("")}`;
  const body = `<!doctype html><html${attribute("lang", culture.name)}><head>${head}</head><body><main>${main}</main></body></html>`;
  return { status: 503, headers: { "content-type": HTML, "cache-control": "no-store" }, body };
}
