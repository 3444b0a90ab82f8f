/** What one request may carry. Sizes are bytes. */
export interface Limits {
  /** The whole body. */
  maxRequestBodySize: number;
  /** Values in a form, a query, or a JSON or XML body. */
  valueCountLimit: number;
  /** One key. */
  keyLengthLimit: number;
  /** One text value. An XML body counts as one. */
  valueLengthLimit: number;
  /** Levels of nesting in a key, JSON or XML. */
  maxModelBindingRecursionDepth: number;
  /** Files in a form. */
  fileCountLimit: number;
  /** One file. */
  multipartBodyLengthLimit: number;
  /** Headers of one multipart part. */
  multipartHeadersCountLimit: number;
  /** All the headers of one multipart part. */
  multipartHeadersLengthLimit: number;
  /** Characters in the page that comes back to a post. */
  pageLengthLimit: number;
}

export const defaultLimits: Limits = {
  maxRequestBodySize: 30_000_000,
  valueCountLimit: 50_000,
  keyLengthLimit: 2048,
  valueLengthLimit: 4 * 1024 * 1024,
  maxModelBindingRecursionDepth: 32,
  fileCountLimit: 1000,
  multipartBodyLengthLimit: 128 * 1024 * 1024,
  multipartHeadersCountLimit: 16,
  multipartHeadersLengthLimit: 16 * 1024,
  pageLengthLimit: 50_000_000,
};

/** A request that is not served. The message is for the client: it names the cause and the remedy. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly headers?: Record<string, string>,
  ) {
    super(message);
  }
}

const EXCESSES: Record<keyof Limits, [status: number, cause: string]> = {
  maxRequestBodySize: [413, "The request body is larger than # bytes"],
  valueCountLimit: [400, "The request holds more than # values"],
  keyLengthLimit: [400, "A key is longer than # bytes"],
  valueLengthLimit: [413, "A value is longer than # bytes"],
  maxModelBindingRecursionDepth: [400, "The request is nested more than # levels deep"],
  fileCountLimit: [400, "The form holds more than # files"],
  multipartBodyLengthLimit: [413, "A file is larger than # bytes"],
  multipartHeadersCountLimit: [400, "A part of the form has more than # headers"],
  multipartHeadersLengthLimit: [400, "The headers of a part of the form are longer than # bytes"],
  pageLengthLimit: [413, "The page that shows this post again would be longer than # characters"],
};

export function overLimit(limits: Limits, name: keyof Limits): Refusal {
  const [status, cause] = EXCESSES[name];
  const remedy = `Send less, or raise ${name} in the limits of _app.ts or with @RequestLimits on the page.`;
  return new Refusal(status, `${cause.replace("#", String(limits[name]))}. ${remedy}`);
}

export function tooManyErrors({ valueCountLimit }: Limits): Refusal {
  const cause = `The request has more than ${valueCountLimit * 2} errors, which is twice valueCountLimit.`;
  return new Refusal(400, `${cause} Send fewer rows, or raise that limit in _app.ts or with @RequestLimits.`);
}

/** Refuses text that takes more bytes than a limit allows. Most text is too short to need counting. */
export function checkLength(text: string, limits: Limits, name: "keyLengthLimit" | "valueLengthLimit"): void {
  if (text.length * 3 > limits[name] && Buffer.byteLength(text) > limits[name]) throw overLimit(limits, name);
}
