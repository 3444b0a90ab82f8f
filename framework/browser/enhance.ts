import { LOCATION_HEADER } from "../model/markup/browser-protocol.ts";
import { ROW_FIELD } from "../model/markup/row-command.ts";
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

interface Arrived {
  readonly answer: XMLHttpRequest;
  /** Where the post was redirected to, if it was. */
  readonly redirect: URL | undefined;
  /** Whether that is for the browser itself to load. */
  readonly leaves: boolean;
}

const isThisPage = (url: URL): boolean => withoutHash(url.href) === withoutHash(location.href);

/** Follows the redirects that lead back to this page. */
async function followRedirects(answer: XMLHttpRequest, action: URL): Promise<Arrived> {
  let redirect: URL | undefined;
  for (let hops = 0, next; (next = answer.getResponseHeader(LOCATION_HEADER)); hops++) {
    redirect = new URL(next, redirect ?? action);
    if (!isThisPage(redirect) || hops === MOST_REDIRECTS) return { answer, redirect, leaves: true };
    answer = await send(redirect.href);
  }
  // Middleware may answer with a plain redirect, which the browser has followed.
  if (answer.responseURL && answer.responseURL !== withoutHash((redirect ?? action).href))
    redirect = new URL(answer.responseURL);
  return { answer, redirect, leaves: redirect !== undefined && !isThisPage(redirect) };
}

/** The answer's HTML, if it is a page to show and no error's. */
function htmlOf({ status, response }: XMLHttpRequest): Promise<string> | undefined {
  const blob: Blob | null = response;
  return blob?.type.startsWith("text/html") && (status < 400 || status === 422) ? blob.text() : undefined;
}

async function failureOf({ status, response }: XMLHttpRequest): Promise<string> {
  const blob: Blob | null = response;
  const reason = status === 400 && blob?.type.startsWith("text/plain") ? await blob.text() : "";
  return reason || pageCulture()[status === 413 ? "sendTooLarge" : "sendFailed"];
}

/** Notes what is typed from now on. The function that it gives stops that, and tells. */
function watchTyping(form: HTMLFormElement): () => Map<Control, string> {
  const typed = new Map<Control, string>();
  const note = ({ target }: Event) => typed.set(target as Control, (target as Control).value);
  form.addEventListener("input", note);
  return () => (form.removeEventListener("input", note), typed);
}

async function submit(
  form: HTMLFormElement,
  action: URL,
  data: FormData,
  enctype: string,
  progress?: HTMLProgressElement,
): Promise<unknown> {
  const stopWatching = watchTyping(form);
  const { answer, redirect, leaves } = await followRedirects(
    await send(action.href, bodyOf(data, enctype), progress),
    action,
  );
  const html = await htmlOf(answer);
  const typedMeanwhile = stopWatching();

  if (redirect && leaves) return leaveFor(redirect);
  // The post itself succeeded. Whatever became of the page after it, the browser can show that.
  if (redirect && !/^<!doctype/i.test(html ?? "")) return location.reload();
  if (answer.status === 0 || (answer.status >= 400 && html === undefined))
    return showFailure(form, await failureOf(answer));
  if (html === undefined) return answer.response?.size && saveOrOpen(answer);

  morph(form, html, answer.getResponseHeader("content-security-policy") ?? "", !redirect && !data.has(ROW_FIELD));
  if (redirect?.hash) location.assign(redirect);
  // After a row button, a control may hold another row.
  if (redirect || /^(remove|move)/.test(String(data.get(ROW_FIELD)))) return;
  for (const [control, value] of typedMeanwhile) if (control.type !== "file") control.value = value;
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
