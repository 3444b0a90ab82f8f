import type { Control } from "../dom.ts";
import { siblingName, type Posted } from "./problem.ts";

/** The last question that was asked about each control, with its answer once that has come. */
const asked = new WeakMap<Control, { url: string; message?: string }>();

function urlFor(control: Control, posted: Posted): string {
  const url = new URL(control.dataset.valRemoteUrl!, location.href);
  for (const field of control.dataset.valRemoteAdditionalfields!.split(",")) {
    const name = siblingName(control.name, field);
    // Under its whole name for a model, and under its last part for a parameter.
    for (const key of [name, field.slice(2)]) url.searchParams.set(key, (posted.get(name)?.[0] ?? "") as string);
  }
  return url.href;
}

/** The server's answer for the present values, if it has come. If not, it asks, and calls back unless it has asked again since. */
export function remoteProblem(control: Control, posted: Posted, onAnswer?: () => void): string | undefined {
  if (!control.dataset.valRemote || !control.value.trim()) return undefined;
  const url = urlFor(control, posted);
  if (asked.get(control)?.url === url) return asked.get(control)!.message;
  if (!onAnswer) return undefined;
  const question: { url: string; message?: string } = { url };
  asked.set(control, question);
  fetch(url, { headers: { accept: "application/json" } })
    .then((response) => (response.ok ? response.json() : true))
    .then((answer: unknown) => {
      if (typeof answer === "string" || answer === false) question.message = answer || control.dataset.valRemote;
      if (asked.get(control) === question) onAnswer();
    })
    // The post itself will be checked.
    .catch(() => {});
  return undefined;
}
