import { ENHANCED_HEADER, ENHANCED_VERSION } from "../../model/markup/browser-protocol.ts";
import { withCrLf } from "../../model/markup/posted-text.ts";
import { create } from "../dom.ts";
import { isDownload } from "./download.ts";
import type { Markup } from "./morph.ts";

const URL_ENCODED = "application/x-www-form-urlencoded";
export const MULTIPART = "multipart/form-data";

/** What the browser itself would send. */
export function bodyOf(data: FormData, enctype: string): FormData | string {
  if (enctype === MULTIPART) return data;
  const pairs = Array.from(data, ([name, value]) =>
    [name, typeof value === "string" ? value : value.name].map(withCrLf),
  );
  return new URLSearchParams(pairs).toString();
}

/** A POST, or with no body a GET. Only XMLHttpRequest reports an upload's progress. Status 0 means that nothing came back. */
export function send(url: string, body?: FormData | string, progress?: HTMLProgressElement): Promise<XMLHttpRequest> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.open(body === undefined ? "GET" : "POST", url);
    request.responseType = "blob";
    request.setRequestHeader("accept", "text/html,*/*");
    request.setRequestHeader(ENHANCED_HEADER, ENHANCED_VERSION);
    if (typeof body === "string") request.setRequestHeader("content-type", URL_ENCODED);
    if (progress) request.upload.onprogress = ({ loaded, total }) => (progress.value = loaded / total);
    request.onloadend = () => resolve(request);
    request.send(body);
  });
}

/** The answer as HTML, if it is that, or text that a browser would show as a page. */
export async function markupOf(answer: XMLHttpRequest): Promise<Markup | undefined> {
  const blob = answer.response as Blob | null;
  if (!blob?.size || isDownload(answer) || !/^text\/(html|plain)|json/.test(blob.type)) return undefined;
  const textContent = await blob.text();
  return {
    html: blob.type.startsWith("text/html") ? textContent : `<html>${create("pre", { textContent }).outerHTML}`,
    policy: answer.getResponseHeader("content-security-policy") ?? "",
  };
}
