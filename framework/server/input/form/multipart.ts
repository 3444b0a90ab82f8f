import type { Culture } from "../../../model/culture/culture.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { overLimit, type Limits } from "../../../model/request/limits.ts";
import { FormFile } from "../../../model/values/form-file.ts";
import { pumpBody, type BodySource } from "../body-source.ts";
import { charsetNamed, decode, markedCharset } from "../charset.ts";
import { ChunkList } from "../chunk-list.ts";
import type { HeaderValue } from "../header-value.ts";
import type { UploadFolder } from "../upload-folder.ts";
import { addEntry } from "./entry-list.ts";
import { readPartHeaders, type PartHeaders } from "./part-headers.ts";
import { malformed, PartParser, type PartListener } from "./part-parser.ts";

/** Each write pauses the socket and wakes another thread, which for every chunk costs more than the copying. */
const BYTES_A_WRITE = 1024 * 1024;
/** A chunk takes memory besides its bytes. */
const SMALLEST_CHUNK = 4096;

interface Part extends PartHeaders {
  size: number;
  /** Where a file is going. Text stays in `chunks`. */
  path?: string;
  readonly chunks: ChunkList;
  /** Base64 that does not yet make whole bytes. */
  leftOver: string;
}

/** Turns parts into entries, in the order in which they were sent. */
class FormBuilder implements PartListener {
  readonly entries: Entry[] = [];
  #header = { name: "", value: "" };
  #headers: [string, string][] = [];
  #headersLength = 0;
  #part!: Part;
  #files = 0;

  constructor(
    readonly charset: string | undefined,
    readonly culture: Culture,
    readonly limits: Limits,
    readonly folder: UploadFolder,
  ) {}

  #check(amount: number, limit: keyof Limits): void {
    if (amount > this.limits[limit]) throw overLimit(this.limits, limit);
  }

  headerText(which: "name" | "value", text: string): void {
    this.#check((this.#headersLength += text.length), "multipartHeadersLengthLimit");
    this.#header[which] += text;
  }

  headerEnd(): void {
    this.#headers.push([this.#header.name.toLowerCase(), this.#header.value]);
    this.#check(this.#headers.length, "multipartHeadersCountLimit");
    this.#header = { name: "", value: "" };
  }

  headersEnd(): void {
    if (this.#header.name) throw malformed("a header has no colon");
    this.#part = { ...readPartHeaders(new Map(this.#headers)), size: 0, chunks: new ChunkList(), leftOver: "" };
    [this.#headers, this.#headersLength] = [[], 0];
    if (this.#part.fileName) this.#beginFile();
  }

  #beginFile(): void {
    this.#check(++this.#files, "fileCountLimit");
    this.#part.path = this.folder.newFile();
  }

  data(bytes: Buffer): void {
    const part = this.#part;
    // With no name, it is an empty file input unless it turns out to have content.
    if (part.fileName === "" && !part.path) this.#beginFile();
    if (!part.isBase64) return this.#store(bytes);
    const text = part.leftOver + bytes.toString("latin1").replace(/\s/g, "");
    if (/[^\w+/=-]/.test(text)) throw malformed("a part is not the base64 that it claims to be");
    const whole = text.length - (text.length % 4);
    part.leftOver = text.slice(whole);
    this.#store(Buffer.from(text.slice(0, whole), "base64"));
  }

  #store(bytes: Buffer): void {
    const part = this.#part;
    this.#check((part.size += bytes.length), part.path ? "multipartBodyLengthLimit" : "valueLengthLimit");
    if (part.path) this.folder.append(part.path, bytes);
    else part.chunks.add(bytes);
  }

  partEnd(): void {
    if (this.#part.leftOver) this.#store(Buffer.from(this.#part.leftOver, "base64"));
    const { folder } = this;
    const { name, fileName, type, size, path } = this.#part;
    const content = path
      ? { text: "", file: new FormFile(fileName || "file", type, size, () => folder.open(path)) }
      : this.#text();
    addEntry(this.entries, { key: name, source: "form", culture: this.culture, ...content }, this.limits);
  }

  #text(): { text: string; garbled: boolean } {
    const { bytes } = this.#part.chunks;
    const charset = charsetNamed(this.#part.charset ?? this.charset);
    const { text, garbled } = decode(bytes, (charset.startsWith("utf-16") && markedCharset(bytes)) || charset);
    return { text: text.replace(/^\ufeff/, ""), garbled };
  }
}

export async function readMultipart(
  source: BodySource,
  { parameters }: HeaderValue,
  culture: Culture,
  limits: Limits,
  folder: UploadFolder,
): Promise<Entry[]> {
  const boundary = parameters.get("boundary");
  if (!boundary) throw malformed("Content-Type names no boundary");
  const form = new FormBuilder(parameters.get("charset"), culture, limits, folder);
  const parser = new PartParser(boundary, form);
  let unwritten = 0;
  await pumpBody(source, limits, (chunk) => {
    parser.write(chunk);
    if ((unwritten += Math.max(chunk.length, SMALLEST_CHUNK)) < BYTES_A_WRITE) return undefined;
    unwritten = 0;
    return folder.flush();
  });
  parser.end();
  await folder.flush();
  return form.entries;
}
