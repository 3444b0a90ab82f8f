// All that we use of formidable's multipart parser beyond its manual. Its version is pinned for this.
// As a stream, it does not tell where it stands, which we need to pass it header names that it would refuse and to take
// a part's data past it. It also queues its events, and we need each before the next bytes are written.
import { MultipartParser } from "formidable";

export interface ParserEvent {
  name: string;
  buffer?: Buffer;
  start?: number;
  end?: number;
}

interface Parser {
  readonly state: number;
  initWithBoundary(boundary: string): void;
  push(event: ParserEvent): void;
  _transform(bytes: Buffer, encoding: undefined, done: (error?: Error) => void): void;
}

const Formidable = MultipartParser as unknown as { new (): Parser; STATES: Record<string, number> };
const { HEADER_FIELD_START, HEADER_FIELD, PART_DATA_START, END } = Formidable.STATES;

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

  /** Past a part's headers. */
  get isInData(): boolean {
    return this.#parser.state === PART_DATA_START;
  }

  get hasEnded(): boolean {
    return this.#parser.state === END;
  }

  /** False if the bytes are malformed. */
  write(bytes: Buffer): boolean {
    let isRead = true;
    this.#parser._transform(bytes, undefined, (error) => void (isRead &&= !error));
    return isRead;
  }
}
