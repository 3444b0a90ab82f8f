import { createHash } from "node:crypto";
import { KEPT_SUFFIX } from "../../model/markup/reserved-names.ts";
import type { Entry } from "../../model/request/entry.ts";
import { overLimit } from "../../model/request/limits.ts";
import { FormFile } from "../../model/values/form-file.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Visitor } from "./antiforgery.ts";
import type { Keyring } from "./keyring.ts";
import { newUploadId, type UploadStore } from "./upload-store.ts";

export interface KeptUploadSettings {
  /** The default is 60. */
  expireMinutes?: number;
  /** How much the folder may hold. One visitor gets half of it at most. The default is 1 GB. */
  maxBytes?: number;
  /** Replaces the folder, which is PAGEBIND_UPLOADS or one in the temp folder. */
  store?: UploadStore;
}

/** A file in the store. */
export interface StoredFile {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
  readonly expires: number;
}

/** What a ticket holds, as JSON. A stored format. */
interface Ticket extends StoredFile {
  readonly visitor: string;
}

/** Whose share of the store a file takes. */
export type Sender = Pick<Visitor, "userName" | "isKnown" | "browser">;

/** All the visitors who come without our cookie count as one. */
function hashOf(sender: Sender): string {
  const name = sender.userName ? `user ${sender.userName}` : `browser ${sender.isKnown ? sender.browser : ""}`;
  return createHash("sha256").update(name).digest("hex").slice(0, 12);
}

function openLater(open: () => Promise<ReadableStream<Uint8Array> | undefined>): ReadableStream<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  open()
    .then((content) => content?.pipeTo(writable) ?? Promise.reject(new Error("A kept upload has left its store.")))
    .catch((error: unknown) => (writable.locked ? undefined : writable.abort(error)))
    .catch(() => {});
  return readable;
}

/** A store that fails is logged, and then counts as one that is full or has lost the file. No request fails with it. */
export class KeptUploads {
  readonly #store: UploadStore;
  readonly #minutes: number;
  readonly #stored = new WeakMap<FormFile, StoredFile>();

  constructor(
    private readonly keyring: Keyring,
    private readonly log: (error: Error) => void,
    defaultStore: (maxBytes: number) => UploadStore,
    { store, maxBytes = 1e9, expireMinutes = 60 }: KeptUploadSettings = {},
  ) {
    this.#store = store ?? defaultStore(maxBytes);
    this.#minutes = expireMinutes;
  }

  async #attempt<T>(action: string, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (cause) {
      const remedy = "Check the folder PAGEBIND_UPLOADS, or keptUploads.store in _app.ts.";
      this.log(new Error(`The store of kept uploads could not ${action} a file. ${remedy}`, { cause }));
      return undefined;
    }
  }

  /** When something that is kept now expires. */
  expiry(): number {
    return Math.round(Date.now() + this.#minutes * 60_000);
  }

  async #put(file: FormFile, sender: Sender): Promise<void> {
    const { name, type, size } = file;
    const expires = this.expiry();
    const id = newUploadId({ expires, size, sender: hashOf(sender), isSignedIn: sender.userName !== "" });
    const content = file.stream();
    try {
      if (await this.#store.put(id, content, { size, expires: new Date(expires) }))
        this.#stored.set(file, { id, name, type, size, expires });
    } finally {
      // A store that has not begun to read would leave the upload's file open.
      if (!this.#stored.has(file) && !content.locked) content.cancel().catch(() => {});
    }
  }

  /** Undefined if the store has no room. A file is stored once, however often it is kept. */
  async store(file: FormFile, sender: Sender): Promise<StoredFile | undefined> {
    if (!this.#stored.has(file)) await this.#attempt("take", () => this.#put(file, sender));
    return this.#stored.get(file);
  }

  /** Undefined if it has expired, or has left the store. */
  async #use<T>(stored: StoredFile, use: (content: ReadableStream<Uint8Array>) => Promise<T>): Promise<T | undefined> {
    if (stored.expires <= Date.now()) return undefined;
    return this.#attempt("give back", async () => {
      const content = await this.#store.get(stored.id);
      return content && use(content);
    });
  }

  /** The whole content, in memory. */
  read(stored: StoredFile): Promise<Uint8Array | undefined> {
    return this.#use(stored, async (content) => new Uint8Array(await new Response(content).arrayBuffer()));
  }

  /** The file, whose content stays in the store until it is read. */
  fetch(stored: StoredFile): Promise<FormFile | undefined> {
    const { id, name, type, size, expires } = stored;
    return this.#use(stored, async (content) => {
      await content.cancel();
      const file = new FormFile(name, type, size, () => openLater(() => this.#store.get(id)));
      this.#stored.set(file, { id, name, type, size, expires });
      return file;
    });
  }

  delete({ id }: StoredFile): Promise<void> {
    return this.#attempt("delete", () => this.#store.delete(id));
  }

  /** Gives a sealed ticket, or undefined if the store has no room. */
  async keep(file: FormFile, visitor: Visitor): Promise<string | undefined> {
    const stored = await this.store(file, visitor);
    const ticket: Ticket | undefined = stored && { ...stored, visitor: visitor.identity };
    return ticket && this.keyring.seal("kept-upload", JSON.stringify(ticket));
  }

  async #claim(sealed: string, visitor: Visitor): Promise<FormFile | undefined> {
    const opened = this.keyring.open("kept-upload", sealed);
    const ticket = opened && (JSON.parse(opened.content.toString()) as Ticket);
    // What a browser kept before anyone signed in there stays its own.
    const isOwn = ticket && [visitor.identity, `${visitor.browser};`].includes(ticket.visitor);
    return isOwn ? this.fetch(ticket) : undefined;
  }

  /** Turns the tickets in a form back into the files of their fields. */
  async claimAll(input: RequestInput, visitor: Visitor): Promise<RequestInput> {
    const tickets = input.form.filter(({ key }) => key.endsWith(KEPT_SUFFIX));
    if (tickets.length === 0) return input;
    if (tickets.length > input.limits.fileCountLimit) throw overLimit(input.limits, "fileCountLimit");
    const claimed: Entry[] = [];
    let size = 0;
    for (const entry of tickets) {
      const file = await this.#claim(entry.text, visitor);
      if ((size += file?.size ?? 0) > input.limits.maxRequestBodySize)
        throw overLimit(input.limits, "maxRequestBodySize");
      claimed.push({ ...entry, key: entry.key.slice(0, -KEPT_SUFFIX.length), text: "", kept: true, file });
    }
    return input.withEntries([...claimed, ...input.form.filter(({ key }) => !key.endsWith(KEPT_SUFFIX))]);
  }

  /** Frees the room of the kept files that a finished form had. */
  async release({ form }: RequestInput): Promise<void> {
    const files = form.flatMap(({ file }) => (file && this.#stored.get(file)) ?? []);
    await Promise.all(files.map((stored) => this.delete(stored)));
  }
}
