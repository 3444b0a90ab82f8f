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
const HYPHEN = 45;
const NOTHING = Buffer.alloc(0);

/** The parser takes only letters and hyphens in a header's name, and would fail on Content-MD5. */
function withReadableName(line: Buffer): Buffer {
  const masked = line.toString("latin1").replace(/^[^:]*/, (name) => name.replace(/[\d_.]/g, "x"));
  return Buffer.from(masked, "latin1");
}

export class PartParser {
  readonly #parser: DirectParser;
  readonly #delimiter: Buffer;
  /** The end of the last chunk, if it may be the beginning of a boundary. */
  #undecided: Buffer = NOTHING;

  constructor(
    boundary: string,
    private readonly listener: PartListener,
  ) {
    this.#delimiter = Buffer.from(`\r\n--${boundary}`);
    this.#parser = new DirectParser(boundary, ({ name, buffer, start, end }) => {
      if (name === "headerField") listener.headerText("name", buffer!.toString("latin1", start, end));
      else if (name === "headerValue") listener.headerText("value", buffer!.toString("latin1", start, end));
      else if (name === "headerEnd" || name === "headersEnd" || name === "partEnd") listener[name]();
    });
  }

  /**
   * Gives the parser boundaries and headers, a line at a time. A part's data goes past it, since it would make two
   * pieces of each Windows line end there.
   */
  write(arrived: Buffer): void {
    const chunk = this.#undecided.length > 0 ? Buffer.concat([this.#undecided, arrived]) : arrived;
    this.#undecided = NOTHING;
    for (let at = 0, end; at < chunk.length && !this.#parser.hasEnded; at = end) {
      if (this.#parser.isInData) {
        const dataEnd = this.#dataEnd(chunk, at);
        if (dataEnd > at) this.listener.data(chunk.subarray(at, dataEnd));
        end = dataEnd + this.#delimiter.length + 2;
        if (end > chunk.length) this.#undecided = chunk.subarray(dataEnd);
        else this.#parse(chunk.subarray(dataEnd, end));
      } else {
        end = chunk.indexOf(LINE_FEED, at) + 1 || chunk.length;
        const line = chunk.subarray(at, end);
        this.#parse(this.#parser.isInHeaderName ? withReadableName(line) : line);
      }
    }
  }

  /** Where the next boundary begins, or something that the next chunk may complete to one. */
  #dataEnd(chunk: Buffer, from: number): number {
    const delimiter = this.#delimiter;
    for (let at = chunk.indexOf(delimiter, from); at >= 0; at = chunk.indexOf(delimiter, at + 1)) {
      const [first, second] = [chunk[at + delimiter.length], chunk[at + delimiter.length + 1]];
      const endsPart = first === CARRIAGE_RETURN && second === LINE_FEED;
      if (endsPart || (first === HYPHEN && second === HYPHEN) || second === undefined) return at;
    }
    const tail = chunk.subarray(Math.max(from, chunk.length - delimiter.length));
    const start = tail.lastIndexOf(CARRIAGE_RETURN);
    const mayBeBoundary = start >= 0 && tail.subarray(start).equals(delimiter.subarray(0, tail.length - start));
    return mayBeBoundary ? chunk.length - tail.length + start : chunk.length;
  }

  #parse(piece: Buffer): void {
    if (!this.#parser.write(piece)) throw malformed("a boundary or a header is malformed");
  }

  end(): void {
    if (!this.#parser.hasEnded) throw malformed("it ends before its closing boundary");
  }
}

export function malformed(cause: string): Refusal {
  const remedy = "Check that its lines end with CRLF and that its boundary is the one in Content-Type.";
  return new Refusal(400, `The multipart body cannot be read: ${cause}. ${remedy}`);
}
