import { Idiomorph } from "idiomorph";
import { KEPT_SUFFIX } from "../model/markup/browser-protocol.ts";

/** An island's insides belong to Preact, which is told of new props by their attribute. */
function beforeNodeMorphed(old: Node, fresh: Node): boolean {
  if (!(old instanceof HTMLElement && fresh instanceof HTMLElement) || old.localName !== "pagebind-island") return true;
  Object.assign(old.dataset, { ...fresh.dataset });
  return false;
}

/** The page stays under the policy that it was loaded with, so what the answer's policy allows gets that one's nonce. */
function adoptNonce(fresh: Document, policy: string): void {
  const live = [...document.querySelectorAll<HTMLElement>("[nonce]")];
  for (const element of fresh.querySelectorAll("[nonce]")) {
    if (!policy.includes(`'nonce-${element.getAttribute("nonce")}'`)) continue;
    // A browser empties the attribute once it has read it. An element that is there already must look the same.
    element.setAttribute("nonce", "");
    if (!live.some((known) => known.isEqualNode(element))) element.setAttribute("nonce", live[0]?.nonce ?? "");
  }
}

/** Makes the page, or for a fragment the form, into the answer. `keepsFiles` leaves files chosen, unless the server has kept them. */
export function morph(form: HTMLFormElement, html: string, policy: string, keepsFiles: boolean): void {
  const isDocument = /^<!doctype/i.test(html);
  const fresh = new DOMParser().parseFromString(html, "text/html");
  adoptNonce(fresh, policy);
  const wanted = fresh.querySelectorAll("[autofocus]");
  const { scrollX, scrollY } = window;
  const options = { callbacks: { beforeNodeMorphed } };
  if (isDocument) Idiomorph.morph(document.documentElement, fresh.documentElement, options);
  else Idiomorph.morph(form, html, options);

  for (const input of document.querySelectorAll<HTMLInputElement>("input[type=file]")) {
    if (!keepsFiles || document.getElementsByName(input.name + KEPT_SUFFIX).length > 0) input.value = "";
  }
  scrollTo({ left: scrollX, top: scrollY, behavior: "instant" });
  if (wanted.length > 0) document.querySelector<HTMLElement>("[autofocus]")?.focus();
  document.dispatchEvent(new Event("pagebind:update"));
}
