// A post that is sent to sign in is put aside, and comes back filled in when its user opens the page again,
// as often as they do so until they have saved it.
import { BACKGROUND_REFRESH } from "../../model/markup/command.ts";
import { COMMAND_FIELD, TOKEN_FIELD } from "../../model/markup/reserved-names.ts";
import { Refusal } from "../../model/request/limits.ts";
import { bind } from "../binding/bind-page.ts";
import { parseHeaderValue } from "../input/header-value.ts";
import { readBody } from "../input/read-body.ts";
import type { RequestInput } from "../input/request-input.ts";
import { entryFrom, keptEntry, type KeptEntry } from "../security/kept-entries.ts";
import { KeptPosts, type KeptPost } from "../security/kept-posts.ts";
import { checkPost } from "./check-post.ts";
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

/**
 * Keeps only a form that pagebind gave this browser, which no other site can forge. `read` is the body, if it has been
 * read. Gives "no room" if the post deserved keeping, and could not be kept.
 */
export async function putPostAside(
  page: Pick<PageContext, "plan" | "handler" | "request">,
  read?: RequestInput,
): Promise<"no room" | void> {
  const { plan, handler, request } = page;
  const { headers, visitor } = request;
  const isForm = FORM_TYPES.includes(parseHeaderValue(headers.get("content-type") ?? "").value);
  if (!plan.hasView || !isForm || !visitor.isKnown || headers.get("sec-fetch-site") === "cross-site") return;
  // A body that would be refused is no reason to keep anyone from signing in.
  const input = read ?? (await Promise.resolve(readBody(handler, request)).catch(onlyRefusals));
  const user = input && visitor.ownerOf(input.field(TOKEN_FIELD) ?? "");
  const isOpenToAnyone = (plan.handlers.get("GET")?.get("") ?? plan.viewOnly).requirements.length === 0;
  if (!input || user === undefined || (user === "" && !isOpenToAnyone)) return;
  if (input.field(COMMAND_FIELD) === BACKGROUND_REFRESH) return;
  const posts = new KeptPosts(request, user, placeOf(page));
  const store = handler.keepsUploads ? request.app.keptUploads : undefined;
  const entries: KeptEntry[] = [];
  for (const entry of input.form) entries.push(await keptEntry(entry, store, posts.sender));
  const isKept = await posts.keep({ handler: request.handlerName, entries, identity: input.body?.form?.identity });
  if (!isKept) return "no room";
}

function onlyRefusals(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
}

async function bindAgain(page: PageContext, { handler: name, entries, identity }: KeptPost): Promise<RequestInput> {
  const { plan, request } = page;
  const handler = plan.handlers.get("POST")?.get(name.toLowerCase()) ?? plan.commandsOnly;
  const { cultures, keptUploads } = request.app;
  const store = handler.keepsUploads ? keptUploads : undefined;
  const form = {
    entries: await Promise.all(entries.map((entry) => entryFrom(entry, page.input.culture, cultures, store))),
    identity,
    hasUntouched: true,
  };
  const posted = page.input.withBody(
    { type: parseHeaderValue(FORM_TYPES[1]!), form, bytes: undefined },
    handler.limits,
  );
  const input = await completeInput({ ...handler, takesBody: false }, request, posted, page.wizard);
  const resumed = { ...page, handler, input, command: { action: "refresh" } as const };
  await checkPost(resumed, await bind(resumed));
  return input;
}

function postsOfUser(page: PageContext): KeptPosts | undefined {
  const { userName } = page.request.visitor;
  return userName === "" ? undefined : new KeptPosts(page.request, userName, placeOf(page));
}

/** Binds the post over what the GET's handler has loaded. Nothing is validated, and no handler runs. */
export async function resumePost(page: PageContext): Promise<Resumed | undefined> {
  const post = await postsOfUser(page)?.show();
  return post && { input: post === "lost" ? undefined : await bindAgain(page, post) };
}

/** For a post that has been saved: the copy that was put aside need wait no longer. */
export async function forgetKeptPost(page: PageContext): Promise<void> {
  await postsOfUser(page)?.forgetReplacedBy({ handler: page.request.handlerName, entries: page.input.form });
}
