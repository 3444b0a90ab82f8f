// A post that meets an expired sign-in waits, sealed, in the kept-upload store until it is saved or expires. A cookie
// says which page it is for. If the store cannot take it, a short post waits in that cookie itself.
import { createHash, randomBytes } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { FormIdentity } from "../../model/markup/form-field.ts";
import { FormFile } from "../../model/values/form-file.ts";
import { asBuffer } from "../input/body-source.ts";
import { LARGEST_COOKIE, type Cookies } from "../input/cookies.ts";
import type { Visitor } from "./antiforgery.ts";
import type { KeptEntry } from "./kept-entries.ts";
import type { KeptUploads, Sender, StoredFile } from "./kept-uploads.ts";
import type { Keyring } from "./keyring.ts";
import { packJson, unpackJson } from "./packed-json.ts";

const COOKIE_PREFIX = "pagebind.post.";
/** Longer than a post is kept by default, so that a user who comes back too late is told. */
const COOKIE_SECONDS = 24 * 60 * 60;
/** All of them must fit in a request's headers. */
const MOST_COOKIES = 8;
/** A longer post is not worth trying to compress into a cookie. */
const LONGEST_FOR_A_COOKIE = 64 * 1024;
const VERSION = Buffer.from("v2.");

/**
 * A stored format: "v2." and this, packed and sealed as bytes for the purpose "kept-post". Version 1 was this as JSON,
 * sealed as text.
 */
export interface KeptPost {
  readonly handler: string;
  readonly entries: readonly KeptEntry[];
  readonly identity?: FormIdentity;
}

/** What the cookie holds, as JSON, sealed for the same purpose. A stored format. */
interface Ticket {
  /** A hash of the browser, of the user whose form it was, and of the page's URL. */
  readonly owner: string;
  readonly stored?: StoredFile;
  /** In place of `stored`: the post, packed and deflated, in base64. */
  readonly inline?: { readonly post: string; readonly expires: number };
  /** Set once the user has seen it. Among the posts for one page, the one seen last has the highest number. */
  readonly showing?: number;
}

interface KeepingRequest {
  readonly app: { readonly keyring: Keyring; readonly keptUploads: KeptUploads };
  readonly cookies: Cookies;
  readonly visitor: Visitor;
}

export function hasKeptPosts({ cookies }: KeepingRequest): boolean {
  return cookies.namesFrom(COOKIE_PREFIX).length > 0;
}

/** As much of a post as tells it from others. */
interface SentPost {
  readonly handler: string;
  readonly entries: readonly { readonly key: string; readonly text: string }[];
}

/** What the user has filled in, without the framework's hidden fields. */
const ownEntries = ({ entries }: SentPost) => entries.filter(({ key }) => !key.startsWith("__"));

function isSamePost(a: SentPost, b: SentPost): boolean {
  const [first, second] = [ownEntries(a), ownEntries(b)];
  if (first.length !== second.length) return false;
  return first.every(({ key, text }, i) => key === second[i]!.key && text === second[i]!.text);
}

/** A form may have a handler for each of its buttons, so its fields count too. */
function isSameForm(a: SentPost, b: SentPost): boolean {
  const keys = new Set(ownEntries(a).map(({ key }) => key));
  const shared = ownEntries(b).filter(({ key }) => keys.has(key));
  return a.handler.toLowerCase() === b.handler.toLowerCase() || shared.length > keys.size / 2;
}

/** The posts that wait for one user at one URL, in this request's browser. */
export class KeptPosts {
  /** Whose share of the store the posts and their files take. */
  readonly sender: Sender;

  /** `user` is empty for a form that was open to anyone. */
  constructor(
    private readonly request: KeepingRequest,
    private readonly user: string,
    private readonly url: string,
  ) {
    this.sender = { userName: user, isKnown: true, browser: request.visitor.browser };
  }

  #ownerFor(user: string): string {
    return createHash("sha256")
      .update(JSON.stringify([this.sender.browser, user.toWellFormed(), this.url]))
      .digest("base64url")
      .slice(0, 22);
  }

  /** By the name of the cookie, the newest first. */
  #tickets(): [name: string, ticket: Ticket][] {
    const { app, cookies } = this.request;
    // A form that was open to anyone is for whoever then signs in at that browser.
    const owners = [this.#ownerFor(this.user), this.#ownerFor("")];
    const names = cookies.namesFrom(COOKIE_PREFIX).reverse();
    return names.flatMap((name) => {
      const opened = app.keyring.open("kept-post", cookies.get(name));
      const ticket = opened && (JSON.parse(opened.content.toString()) as Ticket);
      return ticket && owners.includes(ticket.owner) ? [[name, ticket]] : [];
    });
  }

  #seal(ticket: Omit<Ticket, "owner">): string {
    const owned: Ticket = { ...ticket, owner: this.#ownerFor(this.user) };
    return this.request.app.keyring.seal("kept-post", JSON.stringify(owned));
  }

  async #inStore(packed: Buffer): Promise<string | undefined> {
    const { keyring, keptUploads } = this.request.app;
    const sealed = new Blob([VERSION, keyring.sealBytes("kept-post", packed)]);
    const stored = await keptUploads.store(new FormFile("", "", sealed.size, () => sealed.stream()), this.sender);
    return stored && this.#seal({ stored });
  }

  #inCookie(packed: Buffer): string | undefined {
    const { app, cookies } = this.request;
    if (packed.length > LONGEST_FOR_A_COOKIE) return undefined;
    const post = deflateRawSync(packed).toString("base64");
    const cookie = this.#seal({ inline: { post, expires: app.keptUploads.expiry() } });
    const others = cookies.namesFrom(COOKIE_PREFIX).map((name) => cookies.get(name));
    return cookie.length + others.join("").length <= LARGEST_COOKIE ? cookie : undefined;
  }

  /** False if there is no room for it anywhere. */
  async keep(post: KeptPost): Promise<boolean> {
    const { cookies } = this.request;
    const packed = packJson(post);
    const cookie = (await this.#inStore(packed)) ?? this.#inCookie(packed);
    if (!cookie) return false;
    await this.forgetReplacedBy(post);
    for (const name of cookies.namesFrom(COOKIE_PREFIX).slice(0, 1 - MOST_COOKIES)) cookies.delete(name);
    // Each has a name of its own, since each tab may have a post waiting.
    cookies.set(COOKIE_PREFIX + randomBytes(6).toString("hex"), cookie, COOKIE_SECONDS);
    return true;
  }

  async #open({ stored, inline }: Ticket): Promise<KeptPost | undefined> {
    const { keyring, keptUploads } = this.request.app;
    if (inline && inline.expires > Date.now())
      return unpackJson(inflateRawSync(Buffer.from(inline.post, "base64"))) as KeptPost;
    const content = stored && (await keptUploads.read(stored));
    if (!content) return undefined;
    const sealed = asBuffer(content);
    if (VERSION.equals(sealed.subarray(0, VERSION.length))) {
      const opened = keyring.openBytes("kept-post", sealed.subarray(VERSION.length));
      return opened && (unpackJson(opened.content) as KeptPost);
    }
    const opened = keyring.open("kept-post", sealed.toString());
    return opened && (JSON.parse(opened.content.toString()) as KeptPost);
  }

  /** The post to show, which goes on waiting. Several tabs' posts take turns, beginning with the newest. */
  async show(): Promise<KeptPost | "lost" | undefined> {
    const { cookies } = this.request;
    const tickets = this.#tickets().sort(([, a], [, b]) => (a.showing ?? 0) - (b.showing ?? 0));
    if (tickets.length === 0) return undefined;
    const [name, ticket] = tickets[0]!;
    const showing = (tickets.at(-1)![1].showing ?? 0) + 1;
    const expires = (ticket.stored ?? ticket.inline)?.expires ?? 0;
    // Until it expires, a post that cannot be read may be back with the next reload.
    if (expires > Date.now()) cookies.set(name, this.#seal({ ...ticket, showing }), COOKIE_SECONDS);
    else cookies.delete(name);
    return (await this.#open(ticket)) ?? "lost";
  }

  /**
   * Lets go of the post that the user has sent again as `newer`. If they have edited it, it is known only as one from
   * the same form that they have been shown.
   */
  async forgetReplacedBy(newer: SentPost): Promise<void> {
    const { app, cookies } = this.request;
    let replaced: [string, Ticket][] = [];
    for (const [name, ticket] of this.#tickets()) {
      const post = await this.#open(ticket);
      if (post && isSamePost(post, newer)) {
        replaced = [[name, ticket]];
        break;
      }
      if (ticket.showing && (!post || isSameForm(post, newer))) replaced.push([name, ticket]);
    }
    for (const [name, { stored }] of replaced) {
      cookies.delete(name);
      if (stored) await app.keptUploads.delete(stored);
    }
  }
}
