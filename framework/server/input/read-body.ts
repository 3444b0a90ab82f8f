import type { MaybePromise } from "../../model/maybe-promise.ts";
import { overLimit, Refusal, type Limits } from "../../model/request/limits.ts";
import { readBytes, type BodySource } from "./body-source.ts";
import type { Cultures } from "./cultures.ts";
import { readForm } from "./form/read-form.ts";
import { readUrlEncoded } from "./form/urlencoded.ts";
import { parseHeaderValue } from "./header-value.ts";
import type { RequestInput } from "./request-input.ts";
import type { UploadFolder } from "./upload-folder.ts";

interface UnreadRequest {
  readonly app: { readonly cultures: Cultures };
  readonly method: string;
  readonly input: RequestInput;
  readonly bodySource: BodySource;
  uploadFolder(): UploadFolder;
}

async function read(limits: Limits, request: UnreadRequest): Promise<RequestInput> {
  const { app, input, bodySource } = request;
  const { headers, culture } = input;
  if (Number(headers.get("content-length")) > limits.maxRequestBodySize) throw overLimit(limits, "maxRequestBodySize");
  if ((headers.get("content-encoding") ?? "identity") !== "identity")
    throw new Refusal(415, "A compressed body is not supported. Send it without Content-Encoding.");

  const type = parseHeaderValue(headers.get("content-type") ?? "");
  if (type.value === "multipart/form-data") {
    const { readMultipart } = await import("./form/multipart.ts");
    const entries = await readMultipart(bodySource, type, culture, limits, request.uploadFolder());
    return input.withBody({ type, form: readForm(entries, culture, app.cultures, limits), bytes: undefined }, limits);
  }
  const bytes = await readBytes(bodySource, limits);
  const isForm = type.value === "application/x-www-form-urlencoded";
  const entries = isForm ? readUrlEncoded(bytes, "form", culture, limits, type.parameters.get("charset")) : undefined;
  const form = entries && readForm(entries, culture, app.cultures, limits);
  return input.withBody({ type, form, bytes }, limits);
}

/** Reads the body within the handler's limits, and gives it together with what the URL said. */
export function readBody({ limits }: { limits: Limits }, request: UnreadRequest): MaybePromise<RequestInput> {
  return request.method === "GET" || request.method === "HEAD" ? request.input : read(limits, request);
}
