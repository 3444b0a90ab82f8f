import { LOCATION_HEADER } from "../model/browser-protocol.ts";
import { ROW_FIELD } from "../model/row-command.ts";
import { morph } from "./morph.ts";
import { pageCulture } from "./page-culture.ts";
import type { Control } from "./problem.ts";
import { bodyOf, send, URL_ENCODED } from "./send.ts";

const MOST_REDIRECTS = 10;
/** A redirect may lead to a download, which leaves the page where it is. */
const LEAVING_MILLISECONDS = 5000;
const withoutHash = (url: string): string => url.split("#")[0]!;

function showFailure(form: HTMLFormElement, textContent: string): void {
  const alert = Object.assign(document.createElement("p"), {
    className: "form-failure",
    role: "alert",
    tabIndex: -1,
    textContent,
  });
  form.prepend(alert);
  alert.focus();
}

function saveOrOpen(answer: XMLHttpRequest): void {
  const disposition = answer.getResponseHeader("content-disposition") ?? "";
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(answer.response as Blob) });
  if (disposition) link.download = decodeURIComponent(/filename\*=UTF-8''([^;]+)/i.exec(disposition)?.[1] ?? "");
  link.click();
}

/** The browser goes to another page by itself, so its history and Back are those of a plain post. */
function leaveFor(url: URL): Promise<unknown> {
  location.assign(url);
  return new Promise((stayed) => {
    addEventListener("pageshow", stayed, { once: true });
    setTimeout(stayed, LEAVING_MILLISECONDS);
  });
}

async function submit(
  form: HTMLFormElement,
  action: URL,
  data: FormData,
  enctype: string,
  progress?: HTMLProgressElement,
): Promise<unknown> {
  const typedMeanwhile = new Map<Control, string>();
  const remember = ({ target }: Event) => typedMeanwhile.set(target as Control, (target as Control).value);
  form.addEventListener("input", remember);
  let answer = await send(action.href, bodyOf(data, enctype), progress);
  let redirect: URL | undefined;
  for (let hops = 0, next; (next = answer.getResponseHeader(LOCATION_HEADER)); hops++) {
    redirect = new URL(next, redirect ?? action);
    if (withoutHash(redirect.href) !== withoutHash(location.href) || hops === MOST_REDIRECTS) return leaveFor(redirect);
    answer = await send(redirect.href);
  }
  // Middleware may answer with a plain redirect, which the browser has followed.
  if (answer.responseURL && answer.responseURL !== withoutHash((redirect ?? action).href)) {
    redirect = new URL(answer.responseURL);
    if (redirect.href !== withoutHash(location.href)) return leaveFor(redirect);
  }
  const { status } = answer;
  const blob = answer.response as Blob | null;
  const isHtml = blob?.type.startsWith("text/html") && (status < 400 || status === 422);
  const text = isHtml || (status === 400 && blob?.type.startsWith("text/plain")) ? await blob!.text() : "";
  form.removeEventListener("input", remember);

  // The post itself succeeded. Whatever became of the page after it, the browser can show that.
  if (redirect && !(isHtml && /^<!doctype/i.test(text))) return location.reload();
  if (isHtml) {
    morph(form, text, answer.getResponseHeader("content-security-policy") ?? "", !redirect && !data.has(ROW_FIELD));
    if (redirect?.hash) location.assign(redirect);
    // After a row button, a control may hold another row.
    const isSamePlace = !redirect && !/^(remove|move)/.test((data.get(ROW_FIELD) ?? "") as string);
    for (const [control, value] of isSamePlace ? typedMeanwhile : [])
      if (control.type !== "file") control.value = value;
  } else if (status === 0 || status >= 400)
    showFailure(form, text || pageCulture()[status === 413 ? "sendTooLarge" : "sendFailed"]);
  else if (blob?.size) saveOrOpen(answer);
}

function onSubmit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  const { submitter } = event;
  // A control named "action" or "method" hides the form's property of that name.
  const setting = (name: string) => submitter?.getAttribute(`form${name}`) ?? form.getAttribute(name) ?? "";
  const action = new URL(setting("action"), setting("action") ? document.baseURI : location.href);
  const enctype = setting("enctype").toLowerCase() || URL_ENCODED;
  const isOurs =
    setting("method").toLowerCase() === "post" &&
    !setting("target") &&
    enctype !== "text/plain" &&
    action.origin === location.origin;
  if (event.defaultPrevented || !isOurs || (form.getAttribute("data-enhance") ?? "false") === "false") return;
  event.preventDefault();
  if (form.ariaBusy) return;

  const data = new FormData(form, submitter);
  const hasFile =
    enctype !== URL_ENCODED && [...data.values()].some((value) => value instanceof File && value.size > 0);
  const progress = hasFile
    ? Object.assign(document.createElement("progress"), { ariaLabel: pageCulture().sending })
    : undefined;
  form.querySelector(".form-failure")?.remove();
  if (progress) form.append(progress);
  form.ariaBusy = "true";
  void submit(form, action, data, enctype, progress).finally(() => {
    form.ariaBusy = null;
    progress?.remove();
  });
}

export function enhanceForms(): void {
  addEventListener("submit", onSubmit);
}
