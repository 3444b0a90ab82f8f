import { createHash, randomBytes } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { KEPT_SUFFIX } from "../model/browser-protocol.ts";
import type { Entry } from "../model/entry.ts";
import { FormFile } from "../model/form-file.ts";
import { overLimit } from "../model/limits.ts";
import type { Sent } from "../request/sent.ts";
import type { Visitor } from "./antiforgery.ts";
import type { Keyring } from "./keyring.ts";
import { FolderStore, type UploadStore } from "./upload-store.ts";

export interface KeptUploadSettings {
  /** The default is 60. */
  expireMinutes?: number;
  /** How much the folder may hold. The default is 1 GB. */
  maxBytes?: number;
  /** Replaces the folder, which is PAGEBIND_UPLOADS or one in the temp folder. */
  store?: UploadStore;
}

/** What a ticket holds, as JSON. A stored format. */
interface Ticket {
  readonly id: string;
  readonly name: string;
  readonly type: string;
  readonly size: number;
  readonly expires: number;
  readonly visitor: string;
}

function defaultFolder(): string {
  const app = createHash("sha256").update(process.cwd()).digest("hex").slice(0, 12);
  return process.env.PAGEBIND_UPLOADS || join(tmpdir(), `pagebind-kept-${app}`);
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
  readonly #tickets = new WeakMap<FormFile, Ticket>();

  constructor(
    private readonly keyring: Keyring,
    { store, maxBytes = 1e9, expireMinutes = 60 }: KeptUploadSettings = {},
  ) {
    this.#store = store ?? new FolderStore(defaultFolder(), maxBytes);
    this.#minutes = expireMinutes;
  }

  /** Gives a sealed ticket, or undefined if the store has no room. */
  async keep(file: FormFile, visitor: Visitor): Promise<string | undefined> {
    let ticket = this.#tickets.get(file);
    if (!ticket) {
      const { name, type, size } = file;
      const expires = Math.round(Date.now() + this.#minutes * 60_000);
      const id = `v1-${expires}-${randomBytes(16).toString("base64url")}`;
      ticket = { id, name, type, size, expires, visitor: visitor.identity };
      const content = file.stream();
      if (!(await this.#store.put(id, content, { size, expires: new Date(expires) }))) {
        if (!content.locked) await content.cancel();
        return undefined;
      }
    }
    return this.keyring.seal("kept-upload", JSON.stringify(ticket));
  }

  async #claim(sealed: string, visitor: Visitor): Promise<FormFile | undefined> {
    const opened = this.keyring.open("kept-upload", sealed);
    const ticket = opened && (JSON.parse(opened.content.toString()) as Ticket);
    if (ticket?.visitor !== visitor.identity || ticket.expires <= Date.now()) return undefined;
    const content = await this.#store.get(ticket.id);
    if (!content) return undefined;
    await content.cancel();
    const file = new FormFile(ticket.name, ticket.type, ticket.size, () => openLater(() => this.#store.get(ticket.id)));
    this.#tickets.set(file, ticket);
    return file;
  }

  /** Turns the tickets in a form back into the files of their fields. */
  async claimAll(sent: Sent, visitor: Visitor): Promise<void> {
    const tickets = sent.form.filter(({ key }) => key.endsWith(KEPT_SUFFIX));
    if (tickets.length === 0) return;
    if (tickets.length > sent.limits.fileCountLimit) throw overLimit(sent.limits, "fileCountLimit");
    const claimed: Entry[] = [];
    let size = 0;
    for (const entry of tickets) {
      const file = await this.#claim(entry.text, visitor);
      if ((size += file?.size ?? 0) > sent.limits.maxRequestBodySize)
        throw overLimit(sent.limits, "maxRequestBodySize");
      claimed.push({ ...entry, key: entry.key.slice(0, -KEPT_SUFFIX.length), text: "", kept: true, file });
    }
    sent.setForm([...claimed, ...sent.form.filter(({ key }) => !key.endsWith(KEPT_SUFFIX))]);
  }

  /** Frees the room of the kept files that a finished form had. */
  async release({ form }: Sent): Promise<void> {
    const ids = form.flatMap(({ file }) => (file && this.#tickets.get(file)?.id) ?? []);
    await Promise.all(ids.map((id) => this.#store.delete(id)));
  }
}
