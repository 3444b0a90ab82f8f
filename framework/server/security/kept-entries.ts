// A form's entries as they wait for a later request: in a kept post, or in a form's other steps.
import type { Culture } from "../../model/culture/culture.ts";
import type { Entry } from "../../model/request/entry.ts";
import { FormFile } from "../../model/values/form-file.ts";
import type { Cultures } from "../input/cultures.ts";
import type { KeptUploads, Sender, StoredFile } from "./kept-uploads.ts";

/** A stored format, as JSON. */
export interface KeptEntry {
  readonly key: string;
  readonly text: string;
  readonly culture: string;
  readonly garbled?: boolean;
  readonly untouched?: "value" | "nothing" | "no elements";
  /** What the untouched control posted. */
  readonly posted?: string;
  /** With no id, its content was not kept. */
  readonly file?: StoredFile | Omit<StoredFile, "id" | "expires">;
}

const LOST_FILE = { name: "", type: "", size: 0 };

/** With no store, only a file's name is kept. */
export async function keptEntry(entry: Entry, store: KeptUploads | undefined, sender: Sender): Promise<KeptEntry> {
  const { key, text, culture, garbled, untouched, file, kept } = entry;
  const named = file && { name: file.name, type: file.type, size: file.size };
  return {
    key,
    text,
    culture: culture.name,
    garbled,
    untouched: untouched?.holds,
    posted: untouched?.posted?.text,
    file: (file && (await store?.store(file, sender))) ?? named ?? (kept ? LOST_FILE : undefined),
  };
}

/** `current` is the request's culture. With no store, a file is only a name, by which the page can ask for it again. */
export async function entryFrom(
  { key, text, culture: name, garbled, untouched, posted, file }: KeptEntry,
  current: Culture,
  cultures: Cultures,
  store: KeptUploads | undefined,
): Promise<Entry> {
  const culture = cultures.named(name) ?? (name === current.invariant.name ? current.invariant : current.data);
  const plain: Entry = { key, text, source: "form", culture, garbled };
  const sent = posted === undefined ? undefined : { ...plain, text: posted };
  if (untouched) return { ...plain, untouched: { holds: untouched, posted: sent } };
  if (!file) return plain;
  if (!store) return { ...plain, file: new FormFile(file.name, file.type, 0, () => new Blob().stream()) };
  const fetched = "id" in file ? await store.fetch(file) : undefined;
  return { ...plain, file: fetched, kept: !fetched };
}
