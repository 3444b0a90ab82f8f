// formidable's multipart parser, without the layer above it. That layer ends the process on an 8bit text part,
// fails on an empty file input, tells files from fields by Content-Type, and damages UTF-8 across chunks.
import { MultipartParser } from "formidable";
import { Refusal } from "../model/limits.ts";

export interface PartListener {
  /** A piece of a header's name or value, one character for each byte. */
  headerText(which: "name" | "value", text: string): void;
  headerEnd(): void;
  headersEnd(): void;
  data(bytes: Buffer): void;
  partEnd(): void;
}

/** What we use of the parser. Its version is pinned, since its types leave this out. */
interface Parser {
  readonly state: number;
  /** How much of a boundary it has just seen. */
  readonly index: number;
  initWithBoundary(boundary: string): void;
  push(event: { name: string; buffer?: Buffer; start?: number; end?: number }): void;
  _transform(bytes: Buffer, encoding: undefined, done: (error?: Error) => void): void;
}

const Formidable = MultipartParser as unknown as { new (): Parser; STATES: Record<string, number> };
const { HEADER_FIELD_START, HEADER_FIELD, PART_DATA_START, PART_DATA, END } = Formidable.STATES;
const LINE_FEED = 10;

/** The parser takes only letters and hyphens in a header's name, and would fail on Content-MD5. */
function withReadableName(line: Buffer): Buffer {
  const masked = line.toString("latin1").replace(/^[^:]*/, (name) => name.replace(/[\d_.]/g, "x"));
  return Buffer.from(masked, "latin1");
}

export class PartParser {
  readonly #parser = new Formidable();
  readonly #delimiter: Buffer;

  constructor(boundary: string, listener: PartListener) {
    this.#delimiter = Buffer.from(`\r\n--${boundary}`);
    this.#parser.initWithBoundary(boundary);
    this.#parser.push = ({ name, buffer, start, end }) => {
      if (name === "headerField") listener.headerText("name", buffer!.toString("latin1", start, end));
      else if (name === "headerValue") listener.headerText("value", buffer!.toString("latin1", start, end));
      else if (name === "headerEnd" || name === "headersEnd" || name === "partEnd") listener[name]();
      else if (name === "partData") {
        // What looked like the start of a boundary comes in a small buffer that the parser uses again.
        const bytes = buffer!.subarray(start, end);
        listener.data(buffer!.length <= this.#delimiter.length + 8 ? Buffer.from(bytes) : bytes);
      }
    };
  }

  /** Feeds data up to the next boundary at once, and everything else a line at a time. */
  write(chunk: Buffer): void {
    for (let at = 0; at < chunk.length && this.#parser.state !== END;) {
      const { state, index } = this.#parser;
      const isInData = (state === PART_DATA || state === PART_DATA_START) && index === 0;
      const boundaryAt = isInData ? chunk.indexOf(this.#delimiter, at) : at;
      const lineEnd = boundaryAt < 0 ? -1 : chunk.indexOf(LINE_FEED, isInData ? boundaryAt + 2 : at);
      const piece = chunk.subarray(at, lineEnd < 0 ? chunk.length : lineEnd + 1);
      const isName = state === HEADER_FIELD_START || state === HEADER_FIELD;
      this.#parser._transform(isName ? withReadableName(piece) : piece, undefined, (error) => {
        if (error) throw malformed("a boundary or a header is malformed");
      });
      at += piece.length;
    }
  }

  end(): void {
    if (this.#parser.state !== END) throw malformed("it ends before its closing boundary");
  }
}

export function malformed(cause: string): Refusal {
  const remedy = "Check that its lines end with CRLF and that its boundary is the one in Content-Type.";
  return new Refusal(400, `The multipart body cannot be read: ${cause}. ${remedy}`);
}
