// Each enhanced post is a visit in the history, as a plain one is. The browser cannot bring such a visit back by itself:
// it would load the URL, and put what was typed into whichever row then has that name.
import { TOKEN_FIELD } from "../../model/markup/reserved-names.ts";
import { setState, stateOf, type State } from "../control-state.ts";
import { all, CONTROLS, create, matches, type Control } from "../dom.ts";
import { pageCulture } from "../page-culture.ts";
import { announceUpdate, isDocument, morph, type Markup } from "./morph.ts";
import { markupOf, send } from "./send.ts";
import { asServed } from "./served.ts";

/** Stored in `history.state`, which outlasts a release: another format takes another key. */
const KEY = "pagebind1";

interface Visit {
  readonly id: number;
  /** The URL that this page is loaded from, where the visit's own may be a handler's. */
  readonly home: string;
  /** The answer to the post. A visit that has none is loaded again. */
  readonly markup?: Markup | undefined;
  /** Which of the page's forms a fragment replaces. */
  readonly form?: number;
  /** The antiforgery token, which differs from user to user. */
  readonly visitor?: string | undefined;
  /** What was typed, under the fields' names and served values, so that it goes back only where those are the same. */
  readonly typed?: Record<string, State[]>;
  /** The names of the passwords and files that were filled in, which are never stored. */
  readonly unkept?: string[];
}

export const withoutHash = (url: string): string => url.split("#")[0]!;

let current: Visit | undefined;
let currentUrl = "";
/** A visit that Back has left can no longer be written to. */
const left = new Map<number, Visit>();

export const homeUrl = (): string =>
  current && currentUrl === withoutHash(location.href) ? current.home : withoutHash(location.href);
/** Changes whenever the page comes to show another visit. */
export let traversals = 0;

const visitorNow = (): string | undefined => all<Control>(`[name=${TOKEN_FIELD}]`)[0]?.value;
const storedVisit = (): Visit | undefined => (history.state as Record<string, Visit> | null)?.[KEY];

/** The controls of each form that a browser would remember, under what tells that form from another. */
function rememberedControls(): [key: string, controls: Control[]][] {
  const controls = all<Control>(
    `:is(${CONTROLS}):not([type=hidden],[type=file],[type=submit],[autocomplete=off],[autocomplete=off] *)`,
  ).filter((control) => asServed(control).type !== "password");
  return [null, ...all("form")].map((form, position) => {
    const own = controls.filter((control) => control.form === form);
    return [JSON.stringify([position, own.map((control) => [control.name, stateOf(asServed(control))])]), own];
  });
}

const UNKEPT = "[type=file],[type=password]";

function withTyping(visit: Visit): Visit {
  const typed = Object.fromEntries(rememberedControls().map(([key, own]) => [key, own.map(stateOf)]));
  return { ...visit, typed, unkept: all<Control>(UNKEPT).flatMap(({ name, value }) => (value ? name : [])) };
}

function askAgainFor({ unkept }: Visit): void {
  for (const control of all<Control>(UNKEPT))
    if (!control.value && unkept?.includes(control.name) && !matches(control.nextSibling, ".field-notice"))
      control.after(create("small", { className: "field-notice", textContent: pageCulture().enterAgain }));
}

function save(): void {
  if (!current || currentUrl !== withoutHash(location.href)) return;
  left.set(current.id, (current = withTyping(current)));
  try {
    history.replaceState({ ...history.state, [KEY]: current }, "");
  } catch {
    // Browsers limit a state's size, and how often it is written. The visit is then known only while this page lives.
  }
}

function enter(visit: Visit): void {
  current = visit;
  currentUrl = withoutHash(location.href);
}

/**
 * Calls `show` in a new visit at `url`, or with no URL in this one. `answer` is what the visit is made of, unless a GET of
 * the URL gives it.
 */
export function takeStep(
  url: URL | undefined,
  home: string,
  answer: Pick<Visit, "markup" | "form">,
  show: () => void,
): void {
  if (url) {
    if (!current || currentUrl !== withoutHash(location.href))
      enter({ id: Math.random(), home: homeUrl(), visitor: visitorNow() });
    save();
    history.pushState(null, "", url);
  }
  show();
  enter({ id: Math.random(), home, visitor: visitorNow(), ...answer });
  save();
}

async function bringBack(visit: Visit, isLoaded: boolean): Promise<void> {
  const traversal = ++traversals;
  const isAnotherPage = !isLoaded && visit.home !== current?.home;
  const replace = (markup: Markup, form?: HTMLFormElement) => {
    const seen = new Map(all<Control>(CONTROLS).map((control) => [control, stateOf(control)]));
    if (form || isDocument(markup.html))
      morph(markup, { seen, isAnotherPage: isAnotherPage && !form, ...(form && { form }) });
  };
  // Whoever has signed in since gets nothing of what another user typed or was shown.
  const isOwn = () => visitorNow() === visit.visitor;
  const { markup } = visit;
  current = undefined;
  if (!isLoaded && !(markup && isDocument(markup.html) && isOwn())) {
    const loaded = await markupOf(await send(location.href));
    if (traversal !== traversals) return;
    if (!loaded || !isDocument(loaded.html) || isAnotherPage) return location.reload();
    replace(loaded);
  }
  const mayRestore = isOwn();
  if (markup && mayRestore) replace(markup, all<HTMLFormElement>("form")[visit.form!]);
  for (const [key, controls] of rememberedControls())
    controls.forEach((control, at) =>
      setState(control, (mayRestore ? visit.typed?.[key]?.[at] : undefined) ?? stateOf(asServed(control))),
    );
  if (mayRestore) askAgainFor(visit);
  enter(mayRestore ? visit : { id: visit.id, home: visit.home, visitor: visitorNow() });
  save();
  announceUpdate();
}

export function watchHistory(): void {
  addEventListener("change", save);
  addEventListener("beforeunload", save);
  addEventListener("popstate", () => {
    const visit = storedVisit();
    // A link to a place in the page makes a visit of its own, which shows the same.
    if (!visit || visit.id === current?.id) return save();
    if (current) left.set(current.id, withTyping(current));
    void bringBack(left.get(visit.id) ?? visit, false);
  });
  // By now the browser has put back what it remembers.
  addEventListener("pageshow", ({ persisted }) => {
    const visit = storedVisit();
    if (visit && !persisted) void bringBack(visit, true);
  });
}
