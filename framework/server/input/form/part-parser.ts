// formidable's multipart parser, without the layer above it. That layer ends the process on an 8bit text part,
// fails on an empty file input, tells files from fields by Content-Type, and damages UTF-8 across chunks.
import { Refusal } from "../../../model/request/limits.ts";
import { DirectParser } from "./formidable-internals.ts";

export interface PartListener {
  /** A piece of a header's name or value, one character for each byte. */
  headerText(which: "name" | "value", text: string): void;
  headerEnd(): void;
  headersEnd(): void;
  data(bytes: Buffer): void;
  partEnd(): void;
}

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** The parser takes only letters and hyphens in a header's name, and would fail on Content-MD5. */
function withReadableName(line: Buffer): Buffer {
  const masked = line.toString("latin1").replace(/^[^:]*/, (name) => name.replace(/[\d_.]/g, "x"));
  return Buffer.from(masked, "latin1");
}

export class PartParser {
  readonly #parser: DirectParser;
  readonly #delimiter: Buffer;

  constructor(
    boundary: string,
    private readonly listener: PartListener,
  ) {
    this.#delimiter = Buffer.from(`\r\n--${boundary}`);
    this.#parser = new DirectParser(boundary, ({ name, buffer, start, end }) => {
      if (name === "headerField") listener.headerText("name", buffer!.toString("latin1", start, end));
      else if (name === "headerValue") listener.headerText("value", buffer!.toString("latin1", start, end));
      else if (name === "headerEnd" || name === "headersEnd" || name === "partEnd") listener[name]();
      else if (name === "partData") {
        const bytes = buffer!.subarray(start, end);
        listener.data(this.#parser.reuses(buffer!) ? Buffer.from(bytes) : bytes);
      }
    });
  }

  /** Feeds data up to the next boundary at once, and everything else a line at a time. */
  write(chunk: Buffer): void {
    for (let at = 0; at < chunk.length && !this.#parser.hasEnded;) {
      const { isInData, isInHeaderName } = this.#parser;
      const boundaryAt = isInData ? chunk.indexOf(this.#delimiter, at) : at;
      // Most of a file's chunks neither hold a boundary nor end in the beginning of one.
      if (boundaryAt < 0 && this.#parser.mayBeBypassed && !chunk.includes(CARRIAGE_RETURN, -this.#delimiter.length))
        return this.listener.data(chunk.subarray(at));
      const lineEnd = boundaryAt < 0 ? -1 : chunk.indexOf(LINE_FEED, isInData ? boundaryAt + 2 : at);
      const piece = chunk.subarray(at, lineEnd < 0 ? chunk.length : lineEnd + 1);
      if (!this.#parser.write(isInHeaderName ? withReadableName(piece) : piece))
        throw malformed("a boundary or a header is malformed");
      at += piece.length;
    }
  }

  end(): void {
    if (!this.#parser.hasEnded) throw malformed("it ends before its closing boundary");
  }
}

export function malformed(cause: string): Refusal {
  const remedy = "Check that its lines end with CRLF and that its boundary is the one in Content-Type.";
  return new Refusal(400, `The multipart body cannot be read: ${cause}. ${remedy}`);
}
