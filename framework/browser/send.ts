import { ENHANCED_HEADER } from "../model/markup/browser-protocol.ts";
import { withCrLf } from "./problem.ts";

export const URL_ENCODED = "application/x-www-form-urlencoded";

/** What the browser itself would send. */
export function bodyOf(data: FormData, enctype: string): FormData | string {
  if (enctype !== URL_ENCODED) return data;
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
    request.setRequestHeader(ENHANCED_HEADER, "true");
    if (typeof body === "string") request.setRequestHeader("content-type", URL_ENCODED);
    if (progress) request.upload.onprogress = ({ loaded, total }) => (progress.value = loaded / total);
    request.onloadend = () => resolve(request);
    request.send(body);
  });
}
