import { randomBytes } from "node:crypto";
import { KEPT_SUFFIX } from "../../model/markup/reserved-names.ts";
import type { Entry } from "../../model/request/entry.ts";
import { overLimit } from "../../model/request/limits.ts";
import { FormFile } from "../../model/values/form-file.ts";
import type { RequestInput } from "../input/request-input.ts";
import type { Visitor } from "./antiforgery.ts";
import type { Keyring } from "./keyring.ts";
import type { UploadStore } from "./upload-store.ts";

export interface KeptUploadSettings {
  /** The default is 60. */
  expireMinutes?: number;
  /** How much the folder may hold. The default is 1 GB. */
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

function openLater(open: () => Promise<ReadableStream<Uint8Array> | undefined>): ReadableStream<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  open()
    .then((content) => content?.pipeTo(writable) ?? Promise.reject(new Error("A kept upload has left its store.")))
    .catch((error: unknown) => (writable.locked ? undefined : writable.abort(error)))
    .catch(() => {});
  return readable;
}

export class KeptUploads {
  readonly #store: UploadStore;
  readonly #minutes: number;
  readonly #stored = new WeakMap<FormFile, StoredFile>();

  constructor(
    private readonly keyring: Keyring,
    defaultStore: (maxBytes: number) => UploadStore,
    { store, maxBytes = 1e9, expireMinutes = 60 }: KeptUploadSettings = {},
  ) {
    this.#store = store ?? defaultStore(maxBytes);
    this.#minutes = expireMinutes;
  }

  /** Undefined if the store has no room. A file is stored once, however often it is kept. */
  async store(file: FormFile): Promise<StoredFile | undefined> {
    if (this.#stored.has(file)) return this.#stored.get(file);
    const { name, type, size } = file;
    const expires = Math.round(Date.now() + this.#minutes * 60_000);
    const id = `v1-${expires}-${randomBytes(16).toString("base64url")}`;
    const content = file.stream();
    if (!(await this.#store.put(id, content, { size, expires: new Date(expires) }))) {
      if (!content.locked) await content.cancel();
      return undefined;
    }
    this.#stored.set(file, { id, name, type, size, expires });
    return this.#stored.get(file);
  }

  /** Undefined if it has expired, or has left the store. */
  async fetch({ id, name, type, size, expires }: StoredFile): Promise<FormFile | undefined> {
    const content = expires > Date.now() ? await this.#store.get(id) : undefined;
    if (!content) return undefined;
    await content.cancel();
    const file = new FormFile(name, type, size, () => openLater(() => this.#store.get(id)));
    this.#stored.set(file, { id, name, type, size, expires });
    return file;
  }

  delete({ id }: StoredFile): Promise<void> {
    return this.#store.delete(id);
  }

  /** Gives a sealed ticket, or undefined if the store has no room. */
  async keep(file: FormFile, visitor: Visitor): Promise<string | undefined> {
    const stored = await this.store(file);
    const ticket: Ticket | undefined = stored && { ...stored, visitor: visitor.identity };
    return ticket && this.keyring.seal("kept-upload", JSON.stringify(ticket));
  }

  async #claim(sealed: string, visitor: Visitor): Promise<FormFile | undefined> {
    const opened = this.keyring.open("kept-upload", sealed);
    const ticket = opened && (JSON.parse(opened.content.toString()) as Ticket);
    // What a browser kept before anyone signed in there stays its own.
    return ticket && [visitor.identity, `${visitor.browser};`].includes(ticket.visitor)
      ? this.fetch(ticket)
      : undefined;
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
    const ids = form.flatMap(({ file }) => (file && this.#stored.get(file)?.id) ?? []);
    await Promise.all(ids.map((id) => this.#store.delete(id)));
  }
}
