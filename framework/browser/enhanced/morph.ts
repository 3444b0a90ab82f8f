// Shows an answer in the page, and keeps what the user did that the server has not seen.
import { ISLAND_TAG } from "../../model/markup/browser-protocol.ts";
import type { RowCommand } from "../../model/markup/command.ts";
import { KEPT_SUFFIX } from "../../model/markup/reserved-names.ts";
import { holds, setState, stateOf, type State } from "../control-state.ts";
import { all, childrenOf, CONTROLS, create, dom, matches, page, type Control } from "../dom.ts";
import { mergeChildren, PRESERVED } from "./merge.ts";
import { pairAnywhere, type Pairs } from "./pairing.ts";
import { asServed, served } from "./served.ts";

export interface Markup {
  readonly html: string;
  /** The Content-Security-Policy that came with it. */
  readonly policy: string;
}

export interface Occasion {
  /** The form that was posted. A fragment takes its place. */
  readonly form?: HTMLFormElement;
  /** What the server has seen. A control that still holds that takes the answer's value. */
  readonly seen?: ReadonlyMap<Control, State>;
  /** A row button's command, if it moves rows. */
  readonly command?: RowCommand | undefined;
  /** Whether the form's files are still to be sent. */
  readonly keepsFiles?: boolean;
  /** Nothing of this page's body belongs on another page. */
  readonly isAnotherPage?: boolean;
}

export const isDocument = (html: string): boolean => /^(\s|<!--.*?-->)*<(!doctype|html)/is.test(html);

function parse(html: string): ParentNode {
  // A parser that runs no scripts makes real elements of what is in <noscript>.
  const innerHTML = html.replace(/(<noscript\b[^>]*>).*?(?=<\/noscript>)/gis, "$1");
  return isDocument(html)
    ? new DOMParser().parseFromString(innerHTML, "text/html")
    : create("template", { innerHTML }).content;
}

/** The page stays under the policy that it was loaded with, so what the answer's policy allows gets that one's nonce. */
function adoptNonce(fresh: ParentNode, policy: string): Map<Node, string> {
  const nonce = all("[nonce]")[0]?.nonce ?? "";
  const adopted = new Map<Node, string>();
  for (const element of all("[nonce]", fresh)) {
    if (policy.includes(`'nonce-${element.getAttribute("nonce")}'`)) adopted.set(element, nonce);
    // A browser hides the attribute once it has read it. An element that is there already must look the same.
    element.removeAttribute("nonce");
  }
  return adopted;
}

/** A script that a parser made for another document never runs, so it is made anew. */
function runnable(script: HTMLScriptElement): HTMLScriptElement {
  const copy = create("script", { async: false, text: script.text });
  for (const attribute of script.attributes) copy.setAttributeNode(attribute.cloneNode() as Attr);
  copy.nonce = script.nonce!;
  return copy;
}

/** Notes the controls that are ahead of the server. The function that it gives sets every control after the merge. */
function keepTyping(pairs: Pairs, { seen, keepsFiles }: Occasion): () => void {
  const controls = () => all<Control>(`:is(${CONTROLS}):not(:is(${ISLAND_TAG},${PRESERVED}) *,${PRESERVED})`);
  const isAhead = (control: Control) => !holds(control, seen?.get(control) ?? stateOf(asServed(control)));
  const typed = new Map(
    controls()
      .filter(isAhead)
      .map((control) => [control, stateOf(control)]),
  );
  return () => {
    for (const control of controls()) {
      const fresh = pairs.get(control) as Control | undefined;
      const isFileToSend =
        keepsFiles && control.type === "file" && !page.getElementsByName(control.name + KEPT_SUFFIX).length;
      if (fresh && !isFileToSend && (!typed.has(control) || matches(control, "select")))
        setState(control, stateOf(fresh));
    }
    // Last, since ticking one radio button clears another. A choice that is no longer offered cannot be kept.
    for (const [control, state] of typed) {
      const isGone =
        control instanceof HTMLSelectElement &&
        !control.multiple &&
        ![...control.options].some(({ value }) => value === String(state));
      if (!isGone) setState(control, state);
    }
    // The server asks again for a password or a file. One that is still in its control needs no asking.
    for (const notice of all(".field-notice"))
      if ((notice.previousElementSibling as Control | null)?.value) notice.remove();
  };
}

/** Makes the page, or for a fragment the form, into the answer. Gives the element that asks for the focus, if one does. */
export function morph({ html, policy }: Markup, occasion: Occasion): HTMLElement | undefined {
  const { form, command, isAnotherPage } = occasion;
  const fresh = parse(html);
  const nonces = adoptNonce(fresh, policy);
  const root = isDocument(html) ? page.documentElement : form!;
  const focused = page.activeElement as HTMLElement | null;
  const scroll = isAnotherPage ? { left: 0, top: 0 } : { left: scrollX, top: scrollY };
  if (isAnotherPage) page.body.replaceChildren();

  const pairs = pairAnywhere([root, ...all("*", root)], all("*", fresh), command);
  const restoreTyping = keepTyping(pairs, occasion);
  const scripts: HTMLScriptElement[] = [];
  const news = childrenOf(fresh).filter((node) => !(fresh instanceof Document) || node instanceof Element);
  mergeChildren(dom(root).parentNode!, [root], news, {
    pairs,
    // A script that disables the button on submit counts on the next page to bring it back.
    overruled: all<HTMLButtonElement>("button,input").filter((it) => it.type === "submit" && it.form === form),
    onCreate(element, source) {
      if (nonces.has(source)) element.nonce = nonces.get(source)!;
      // Under 'strict-dynamic' any script that this one adds would run, so the answer's policy is held to here.
      if (element instanceof HTMLScriptElement && (nonces.has(source) || !policy.includes("'strict-dynamic'")))
        scripts.push(element);
    },
  });
  restoreTyping();
  if (focused) dom(focused).focus({ preventScroll: true });
  scrollTo({ ...scroll, behavior: "instant" });
  for (const script of scripts) {
    const copy = runnable(script);
    served.set(copy, asServed(script));
    script.replaceWith(copy);
  }
  return pairs.get(all("[autofocus]", fresh)[0]!) as HTMLElement | undefined;
}

export const announceUpdate = (): boolean => page.dispatchEvent(new Event("pagebind:update"));
