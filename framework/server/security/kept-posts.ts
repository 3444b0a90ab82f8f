// A post that meets an expired sign-in waits, sealed, in the kept-upload store. A cookie says which page it is for.
import { createHash, randomBytes } from "node:crypto";
import type { FormIdentity } from "../../model/markup/form-field.ts";
import { FormFile } from "../../model/values/form-file.ts";
import type { Cookies } from "../input/cookies.ts";
import type { Visitor } from "./antiforgery.ts";
import type { KeptEntry } from "./kept-entries.ts";
import type { KeptUploads, StoredFile } from "./kept-uploads.ts";
import type { Keyring } from "./keyring.ts";

const COOKIE_PREFIX = "pagebind.post.";
/** Longer than a post is kept by default, so that a user who comes back too late is told. */
const COOKIE_SECONDS = 24 * 60 * 60;
/** All of them must fit in a request's headers. */
const MOST_COOKIES = 8;

/** A stored format: this, as JSON, sealed for the purpose "kept-post". */
export interface KeptPost {
  readonly handler: string;
  readonly entries: readonly KeptEntry[];
  readonly identity?: FormIdentity;
}

/** What the cookie holds, as JSON, sealed likewise. A stored format. */
interface Ticket {
  /** A hash of the browser, of the user whose form it was, and of the page's URL. */
  readonly owner: string;
  /** Missing if the store had no room. */
  readonly stored?: StoredFile;
}

interface KeepingRequest {
  readonly app: { readonly keyring: Keyring; readonly keptUploads: KeptUploads };
  readonly cookies: Cookies;
  readonly visitor: Visitor;
}

function ownerOf({ browser }: Visitor, user: string, url: string): string {
  return createHash("sha256")
    .update(JSON.stringify([browser, user, url]))
    .digest("base64url")
    .slice(0, 22);
}

export async function keepPost(
  { app, cookies, visitor }: KeepingRequest,
  user: string,
  url: string,
  post: KeptPost,
): Promise<void> {
  const sealed = new Blob([app.keyring.seal("kept-post", JSON.stringify(post))]);
  const stored = await app.keptUploads.store(new FormFile("", "", sealed.size, () => sealed.stream()));
  const ticket: Ticket = { owner: ownerOf(visitor, user, url), stored };
  for (const name of cookies.namesFrom(COOKIE_PREFIX).slice(0, 1 - MOST_COOKIES)) cookies.delete(name);
  // Each has a name of its own, since each tab may have a post waiting.
  const name = COOKIE_PREFIX + randomBytes(6).toString("hex");
  cookies.set(name, app.keyring.seal("kept-post", JSON.stringify(ticket)), COOKIE_SECONDS);
}

export function hasKeptPosts({ cookies }: KeepingRequest): boolean {
  return cookies.namesFrom(COOKIE_PREFIX).length > 0;
}

async function take({ app }: KeepingRequest, stored: StoredFile | undefined): Promise<KeptPost | "lost"> {
  const file = stored && (await app.keptUploads.fetch(stored));
  const opened = file && app.keyring.open("kept-post", await file.text());
  if (stored) await app.keptUploads.delete(stored);
  return opened ? (JSON.parse(opened.content.toString()) as KeptPost) : "lost";
}

/** The newest post that waits for this user at this URL. It is given once. */
export async function takeKeptPost(request: KeepingRequest, url: string): Promise<KeptPost | "lost" | undefined> {
  const { app, cookies, visitor } = request;
  if (visitor.userName === "") return undefined;
  // A form that was open to anyone is for whoever then signs in at that browser.
  const owners = [visitor.userName.toWellFormed(), ""].map((user) => ownerOf(visitor, user, url));
  for (const name of cookies.namesFrom(COOKIE_PREFIX).reverse()) {
    const opened = app.keyring.open("kept-post", cookies.get(name));
    const ticket = opened && (JSON.parse(opened.content.toString()) as Ticket);
    if (!ticket || !owners.includes(ticket.owner)) continue;
    cookies.delete(name);
    return take(request, ticket.stored);
  }
  return undefined;
}
