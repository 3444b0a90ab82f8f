import type { Culture } from "../../../model/culture/culture.ts";
import { checkLength, overLimit, Refusal, type Limits } from "../../../model/request/limits.ts";
import { decodeDocument } from "../charset.ts";
import type { HeaderValue } from "../header-value.ts";
import type { Input } from "../input.ts";
import { DataInput } from "./data-input.ts";
import { isJson, isXml, type Formatter } from "./formatter.ts";
import { readJson } from "./json.ts";

/** An app's own formatter knows nothing of the limits, so what it read is measured afterwards. */
function checkLimits(root: Input, limits: Limits): void {
  let values = 0;
  const visit = (input: Input, depth: number): void => {
    if (depth > limits.maxModelBindingRecursionDepth) throw overLimit(limits, "maxModelBindingRecursionDepth");
    if (values++ > limits.valueCountLimit) throw overLimit(limits, "valueCountLimit");
    for (const { text } of input.entries) checkLength(text, limits, "valueLengthLimit");
    for (const row of input.rows()) visit(row.input, depth + 1);
    for (const pair of input.pairs()) {
      checkLength(pair.key, limits, "keyLengthLimit");
      visit(pair.input, depth + 1);
    }
  };
  visit(root, 0);
}

async function readWith(formatter: Formatter, bytes: Buffer, charset: string | undefined): Promise<unknown> {
  try {
    return await formatter.read!({ bytes, text: () => decodeDocument(bytes, charset) });
  } catch (error) {
    if (error instanceof Refusal) throw error;
    const cause = error instanceof Error ? error.message : String(error);
    throw new Refusal(400, `The body is not valid ${formatter.mediaType}: ${cause}`);
  }
}

function mediaTypesFor(job: "read" | "write", formatters: readonly Formatter[]): string[] {
  const own = formatters.filter((formatter) => formatter[job]).map(({ mediaType }) => mediaType);
  return ["application/json", "application/xml", ...own];
}

export const readableTypes = (formatters: readonly Formatter[]): string[] => mediaTypesFor("read", formatters);
export const writableTypes = (formatters: readonly Formatter[]): string[] => mediaTypesFor("write", formatters);

/** A body that is not a form. Undefined if nothing reads its type. */
export async function readDocument(
  bytes: Buffer,
  { value: type, parameters }: HeaderValue,
  formatters: readonly Formatter[],
  culture: Culture,
  limits: Limits,
): Promise<Input | undefined> {
  const charset = parameters.get("charset");
  const own = formatters.find((formatter) => formatter.read && formatter.mediaType.toLowerCase() === type);
  if (own) {
    const input = new DataInput(await readWith(own, bytes, charset), culture);
    checkLimits(input, limits);
    return input;
  }
  if (isJson(type)) return new DataInput(readJson(decodeDocument(bytes, charset), limits), culture);
  return isXml(type) ? (await import("./xml.ts")).readXml(bytes, charset, culture, limits) : undefined;
}
