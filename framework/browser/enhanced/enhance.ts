// Takes over the submit of <form data-enhance>.
import { all, create, dom, matches, page } from "../dom.ts";
import { pageCulture } from "../page-culture.ts";
import { watchHistory } from "./history.ts";
import { showOutcome } from "./outcome.ts";
import { exchange, postOf, type Post } from "./post.ts";
import { refreshOnChange } from "./refresh.ts";
import { MULTIPART } from "./send.ts";
import { noteServedPage } from "./served.ts";

/** The post that each form is waiting on. */
const waiting = new WeakMap<HTMLFormElement, Post>();
let inputs = 0;

const textOf = ({ action, data }: Post): string =>
  JSON.stringify([action, ...data], (_, value: unknown) => (value instanceof File ? [value.name, value.size] : value));

async function submit(post: Post): Promise<void> {
  const { form, data, enctype } = post;
  const hasFile = enctype === MULTIPART && [...data.values()].some((value) => value instanceof File && value.size > 0);
  const progress = hasFile ? create("progress", { ariaLabel: pageCulture().sending }) : undefined;
  const [focused, inputsBefore] = [page.activeElement, inputs];
  for (const failure of all(".form-failure", form)) failure.remove();
  if (progress) dom(form).append(progress);
  dom(form).ariaBusy = "true";
  waiting.set(form, post);
  try {
    const arrived = await exchange(post, progress);
    const hasGoneOn = inputs > inputsBefore || ![focused, page.body].includes(page.activeElement);
    if (arrived) await showOutcome(post, arrived, !hasGoneOn);
  } finally {
    progress?.remove();
    if (waiting.get(form) === post && waiting.delete(form)) dom(form).ariaBusy = null;
  }
}

function onSubmit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  if (event.defaultPrevented || !matches(form, "[data-enhance]:not([data-enhance=false])")) return;
  const post = postOf(form, event.submitter);
  if (!post) return;
  event.preventDefault();
  // A double press sends once. Any other press takes the place of the one before, as it does with no script.
  const earlier = waiting.get(form);
  if (!earlier || textOf(earlier) !== textOf(post)) void submit(post);
}

export function enhanceForms(): void {
  noteServedPage();
  watchHistory();
  addEventListener("input", () => inputs++, true);
  addEventListener("submit", onSubmit);
  addEventListener("change", (event) => void refreshOnChange(event));
}
