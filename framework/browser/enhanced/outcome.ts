// Does with the answer to an enhanced post what the browser does with the answer to a plain one.
import { REPOST_HEADER } from "../../model/markup/browser-protocol.ts";
import { readRowCommand } from "../../model/markup/command.ts";
import { COMMAND_FIELD } from "../../model/markup/reserved-names.ts";
import { all, create, dom, page } from "../dom.ts";
import { pageCulture } from "../page-culture.ts";
import { saveOrOpen } from "./download.ts";
import { homeUrl, takeStep, withoutHash } from "./history.ts";
import { announceUpdate, isDocument, morph, type Markup } from "./morph.ts";
import type { Arrived, Post } from "./post.ts";

/** A redirect may lead to a download, which leaves the page where it is. */
const LEAVING_MILLISECONDS = 5000;

/** The browser goes to another page by itself, so its history and Back are those of a plain post. */
function leaveFor(url: URL, post?: Post): Promise<unknown> | undefined {
  // No browser follows a redirect to a script.
  if (url.protocol === "javascript:") return undefined;
  if (post) {
    const form = create("form", { method: "post", action: url.href, enctype: post.enctype });
    form.onformdata = ({ formData }) => post.data.forEach((value, name) => formData.append(name, value));
    page.body.appendChild(form).submit();
  } else if (withoutHash(url.href) !== withoutHash(location.href)) location.assign(url);
  else takeStep(url, url.href, {}, () => location.reload());
  return new Promise((stayed) => {
    addEventListener("pageshow", stayed, { once: true });
    setTimeout(stayed, LEAVING_MILLISECONDS);
  });
}

async function showFailure(form: HTMLFormElement, { status, response }: XMLHttpRequest): Promise<void> {
  const blob = response as Blob | null;
  const reason = status < 500 && status !== 413 && blob?.type.startsWith("text/plain") ? await blob.text() : "";
  const textContent = reason || pageCulture()[status === 413 ? "sendTooLarge" : "sendFailed"];
  const alert = create("p", { className: "form-failure", role: "alert", tabIndex: -1, textContent });
  dom(form).prepend(alert);
  alert.focus();
}

/** An error's page takes the place of what was typed only if it is the app's answer to that, and not a breakdown. */
function isFailure({ answer: { status, response }, markup }: Arrived): boolean {
  if (status < 400) return status === 0;
  if (!markup || !(response as Blob).type.startsWith("text/html")) return true;
  return (status === 413 || status >= 500) && !markup.html.includes(" data-enhance");
}

/** A handler's name may follow the page's path. */
const isUnder = (url: URL, home: string): boolean =>
  `${url.pathname}/`.toLowerCase().startsWith(`${new URL(home).pathname}/`.toLowerCase());

function showMarkup(
  { form, action, data, seen }: Post,
  markup: Markup,
  redirect: URL | undefined,
  isUndisturbed: boolean,
): void {
  const url = redirect ?? action;
  const isPage = isDocument(markup.html);
  const isAnotherPage = isPage && !redirect && !isUnder(url, homeUrl());
  const jumps = isPage && url.hash && (redirect || url.href !== location.href);
  const command = redirect ? undefined : readRowCommand((data.get(COMMAND_FIELD) ?? "") as string);
  const answer = redirect ? {} : { markup, form: isPage ? -1 : all("form").indexOf(form) };
  takeStep(isPage ? url : undefined, redirect || isAnotherPage ? withoutHash(url.href) : homeUrl(), answer, () => {
    const wanted = morph(markup, {
      form,
      seen,
      isAnotherPage,
      keepsFiles: !redirect && !command,
      command: command?.action === "add" ? undefined : command,
    });
    if (jumps) location.replace(url);
    else if (wanted && isUndisturbed) dom(wanted).focus();
  });
  announceUpdate();
}

/** `isUndisturbed` is false if the user has gone on meanwhile, and must keep the focus. Settles once the form is free again. */
export function showOutcome(post: Post, arrived: Arrived, isUndisturbed: boolean): unknown {
  const { answer, redirect, markup } = arrived;
  const repost = answer.getResponseHeader(REPOST_HEADER);
  if (repost) return leaveFor(new URL(repost, post.action), post);
  // The post itself succeeded. Whatever became of the page after it, the browser can show that.
  if (redirect && !(markup && isDocument(markup.html))) return leaveFor(redirect);
  if (!redirect && isFailure(arrived)) return showFailure(post.form, answer);
  if (markup) return showMarkup(post, markup, redirect, isUndisturbed);
  return (
    ((answer.response as Blob | null)?.size || answer.getResponseHeader("content-disposition")) && saveOrOpen(answer)
  );
}
