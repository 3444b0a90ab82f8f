// A form's post in the background: what is sent, and which answer counts.
import { LOCATION_HEADER } from "../../model/markup/browser-protocol.ts";
import { stateOf, type State } from "../control-state.ts";
import { attributeOf, controlsOf, page, type Control } from "../dom.ts";
import { homeUrl, traversals, withoutHash } from "./history.ts";
import { isDocument, type Markup } from "./morph.ts";
import { bodyOf, markupOf, send } from "./send.ts";

const MOST_REDIRECTS = 10;

export interface Post {
  readonly form: HTMLFormElement;
  readonly action: URL;
  readonly enctype: string;
  readonly data: FormData;
  /** What each named control held as it was sent. */
  readonly seen: ReadonlyMap<Control, State>;
}

export interface Arrived {
  readonly answer: XMLHttpRequest;
  /** Where the post was redirected to, if it was. */
  readonly redirect: URL | undefined;
  readonly markup: Markup | undefined;
}

/** What the browser would send for this button. Undefined where a script cannot do the same. */
export function postOf(form: HTMLFormElement, submitter: HTMLElement | null): Post | undefined {
  const setting = (name: string) => submitter?.getAttribute(`form${name}`) ?? attributeOf(form, name);
  const action = new URL(setting("action") || location.href, page.baseURI);
  const enctype = setting("enctype")?.toLowerCase() ?? "";
  const target = setting("target") ?? page.querySelector<HTMLBaseElement>("base[target]")?.target;
  const isOurs =
    setting("method")?.toLowerCase() === "post" &&
    /^(_self)?$/i.test(target ?? "") &&
    /^(utf-?8|$)/i.test(attributeOf(form, "accept-charset") ?? "") &&
    enctype !== "text/plain" &&
    action.origin === location.origin;
  if (!isOurs) return undefined;
  const data = new FormData(form, submitter);
  const named = controlsOf(form).filter(({ name }) => name);
  return { form, action, enctype, data, seen: new Map(named.map((control) => [control, stateOf(control)])) };
}

export const isThisPage = ({ href }: URL): boolean =>
  [withoutHash(location.href), homeUrl()].includes(withoutHash(href));

/** Follows the redirects that lead back to this page. One that leads away comes with no markup. */
async function followRedirects(answer: XMLHttpRequest, action: URL): Promise<Arrived> {
  let redirect: URL | undefined;
  const goTo = (next: string) => {
    const from = redirect ?? action;
    redirect = new URL(next.includes("#") ? next : next + from.hash, from);
  };
  for (let hops = 0, next; (next = answer.getResponseHeader(LOCATION_HEADER)); hops++) {
    goTo(next);
    if (!isThisPage(redirect!) || hops === MOST_REDIRECTS) return { answer, redirect, markup: undefined };
    answer = await send(redirect!.href);
  }
  // Middleware may answer with a plain redirect, which the browser has followed.
  if (answer.responseURL && answer.responseURL !== withoutHash((redirect ?? action).href)) goTo(answer.responseURL);
  return { answer, redirect, markup: redirect && !isThisPage(redirect) ? undefined : await markupOf(answer) };
}

const latest = new WeakMap<HTMLFormElement, Post>();
let postsSent = 0;
let newestPage = 0;

/** Gives undefined if the answer is out of date: the form was posted again, or the page has become a newer one. */
export async function exchange(post: Post, progress?: HTMLProgressElement): Promise<Arrived | undefined> {
  const { form, action, data, enctype } = post;
  const [number, traversal] = [++postsSent, traversals];
  latest.set(form, post);
  const arrived = await followRedirects(await send(action.href, bodyOf(data, enctype), progress), action);
  if (latest.get(form) !== post || traversal !== traversals) return undefined;
  if (arrived.markup && isDocument(arrived.markup.html) && arrived.answer.status < 400) {
    if (number < newestPage) return undefined;
    newestPage = number;
  }
  return arrived;
}
