// A post that is sent to sign in is put aside, and comes back filled in when its user opens the page again.
import type { Entry } from "../../model/request/entry.ts";
import { Refusal } from "../../model/request/limits.ts";
import { FormFile } from "../../model/values/form-file.ts";
import type { PageRequest } from "../app/page-request.ts";
import type { HandlerPlan } from "../app/plan.ts";
import { bind } from "../binding/bind-page.ts";
import { parseHeaderValue } from "../input/header-value.ts";
import { readBody } from "../input/read-body.ts";
import type { RequestInput } from "../input/request-input.ts";
import { TOKEN_FIELD } from "../security/antiforgery.ts";
import { keepPost, takeKeptPost, type KeptEntry, type KeptPost } from "../security/kept-posts.ts";
import { completeInput } from "./complete-input.ts";
import type { PageContext } from "./page-context.ts";

const FORM_TYPES = ["application/x-www-form-urlencoded", "multipart/form-data"];

export interface Resumed {
  /** Undefined if the post could not be kept. */
  readonly input: RequestInput | undefined;
}

/** The same for every spelling of the page's URL, with or without a handler. */
function placeOf({ plan, request }: Pick<PageContext, "plan" | "request">): string {
  const { route, query } = request.input;
  const values = [...route, ...query].filter(({ key }) => key.toLowerCase() !== "handler");
  return JSON.stringify([plan.entry.name, values.map(({ key, text }) => `${key.toLowerCase()}=${text}`).sort()]);
}

async function keptEntry(entry: Entry, { keepsUploads }: HandlerPlan, { app }: PageRequest): Promise<KeptEntry> {
  const { key, text, culture, garbled, untouched, file } = entry;
  const stored = file && keepsUploads ? await app.keptUploads.store(file) : undefined;
  const named = file && { name: file.name, type: file.type, size: file.size };
  return { key, text, culture: culture.name, garbled, untouched: untouched?.holds, file: stored ?? named };
}

/** Keeps only a form that pagebind gave this browser, which no other site can forge. `read` is the body, if it has been read. */
export async function putPostAside(
  page: Pick<PageContext, "plan" | "handler" | "request">,
  read?: RequestInput,
): Promise<void> {
  const { plan, handler, request } = page;
  const { headers, visitor } = request;
  const isForm = FORM_TYPES.includes(parseHeaderValue(headers.get("content-type") ?? "").value);
  if (!plan.hasView || !isForm || !visitor.isKnown || headers.get("sec-fetch-site") === "cross-site") return;
  // A body that would be refused is no reason to keep anyone from signing in.
  const input = read ?? (await Promise.resolve(readBody(handler, request)).catch(onlyRefusals));
  const user = input && visitor.ownerOf(input.field(TOKEN_FIELD) ?? "");
  const isOpenToAnyone = (plan.handlers.get("GET")?.get("") ?? plan.viewOnly).requirements.length === 0;
  if (!input || user === undefined || (user === "" && !isOpenToAnyone)) return;
  const entries: KeptEntry[] = [];
  for (const entry of input.form) entries.push(await keptEntry(entry, handler, request));
  await keepPost(request, user, placeOf(page), {
    handler: request.handlerName,
    entries,
    identity: input.body?.form?.identity,
  });
}

function onlyRefusals(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}

async function entryOf(
  { key, text, culture, garbled, untouched, file }: KeptEntry,
  page: PageContext,
  { keepsUploads }: HandlerPlan,
): Promise<Entry> {
  const { cultures, keptUploads } = page.request.app;
  const { invariant, data } = page.input.culture;
  const entry: Entry = {
    key,
    text,
    source: "form",
    culture: cultures.named(culture) ?? (culture === invariant.name ? invariant : data),
    garbled,
    untouched: untouched && { holds: untouched, posted: undefined },
  };
  if (!file) return entry;
  if (keepsUploads) {
    const kept = "id" in file ? await keptUploads.fetch(file) : undefined;
    return { ...entry, file: kept, kept: !kept };
  }
  // Its name is all that the page needs, to ask for it again.
  return { ...entry, file: new FormFile(file.name, file.type, 0, () => new Blob().stream()) };
}

async function bindAgain(page: PageContext, { handler: name, entries, identity }: KeptPost): Promise<RequestInput> {
  const { plan, request, modelState } = page;
  const handler = plan.handlers.get("POST")?.get(name.toLowerCase()) ?? plan.rowsOnly;
  const form = {
    entries: await Promise.all(entries.map((entry) => entryOf(entry, page, handler))),
    identity,
    hasUntouched: true,
  };
  const posted = page.input.withBody(
    { type: parseHeaderValue(FORM_TYPES[1]!), form, bytes: undefined },
    handler.limits,
  );
  const input = await completeInput({ ...handler, takesBody: false }, request, posted);
  await bind({ ...page, handler, input });
  modelState.forgetAllButLostFiles();
  return input;
}

/** Binds the post over what the GET's handler has loaded. Nothing is validated, and no handler runs. */
export async function resumePost(page: PageContext): Promise<Resumed | undefined> {
  const post = await takeKeptPost(page.request, placeOf(page));
  return post && { input: post === "lost" ? undefined : await bindAgain(page, post) };
}
