// All that we use of formidable's multipart parser beyond its manual. Its version is pinned for this.
// As a stream, it does not tell where it stands, which we need to pass it header names that it would refuse and to skip
// through a file. It also queues events that point into a buffer which it writes over.
import { MultipartParser } from "formidable";

export interface ParserEvent {
  name: string;
  buffer?: Buffer;
  start?: number;
  end?: number;
}

interface Parser {
  readonly state: number;
  /** How much of a boundary it has just seen. */
  readonly index: number;
  readonly lookbehind: Buffer;
  initWithBoundary(boundary: string): void;
  push(event: ParserEvent): void;
  _transform(bytes: Buffer, encoding: undefined, done: (error?: Error) => void): void;
}

const Formidable = MultipartParser as unknown as { new (): Parser; STATES: Record<string, number> };
const { HEADER_FIELD_START, HEADER_FIELD, PART_DATA_START, PART_DATA, END } = Formidable.STATES;

/** formidable's parser, giving its events at once. */
export class DirectParser {
  readonly #parser = new Formidable();

  constructor(boundary: string, listener: (event: ParserEvent) => void) {
    this.#parser.initWithBoundary(boundary);
    this.#parser.push = listener;
  }

  get isInHeaderName(): boolean {
    return this.#parser.state === HEADER_FIELD_START || this.#parser.state === HEADER_FIELD;
  }

  /** In a part's data, and not within what may be a boundary. */
  get isInData(): boolean {
    const { state, index } = this.#parser;
    return (state === PART_DATA || state === PART_DATA_START) && index === 0;
  }

  /** Past the first byte of a part's data, where the parser holds nothing back. Bytes with no boundary may bypass it. */
  get mayBeBypassed(): boolean {
    return this.#parser.state === PART_DATA && this.#parser.index === 0;
  }

  get hasEnded(): boolean {
    return this.#parser.state === END;
  }

  /** What looked like the start of a boundary comes in a buffer that the parser uses again. */
  reuses(buffer: Buffer): boolean {
    return buffer === this.#parser.lookbehind;
  }

  /** False if the bytes are malformed. */
  write(bytes: Buffer): boolean {
    let isRead = true;
    this.#parser._transform(bytes, undefined, (error) => void (isRead &&= !error));
    return isRead;
  }
}
