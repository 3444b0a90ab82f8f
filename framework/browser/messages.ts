// Shows messages in the same markup as the server does.
import type { Control } from "./problem.ts";

function setState(element: Element, prefix: string, invalid: string, isInvalid: boolean): void {
  element.classList.toggle(`${prefix}-${invalid}`, isInvalid);
  element.classList.toggle(`${prefix}-valid`, !isInvalid);
}

/** False if the form has no place for the message. */
export function showMessage(control: Control, message: string | undefined): boolean {
  const form = control.form!;
  const name = CSS.escape(control.name);
  const spans = form.querySelectorAll<HTMLElement>(`[data-valmsg-for="${name}"]`);
  for (const span of spans) {
    setState(span, "field-validation", "error", Boolean(message));
    if (message) span.role = "alert";
    if (span.dataset.valmsgReplace !== "false" && span.textContent !== (message ?? ""))
      span.textContent = message ?? "";
  }
  const id = spans[0] && (spans[0].id ||= `${control.id || control.name}-message`);
  for (const same of form.querySelectorAll(`[name="${name}"]:not([type=hidden])`)) {
    same.classList.toggle("input-validation-error", Boolean(message));
    same.ariaInvalid = message ? "true" : null;
    const described = same.getAttribute("aria-describedby")?.split(" ") ?? [];
    if (message && id && !described.includes(id)) same.setAttribute("aria-describedby", [...described, id].join(" "));
  }
  return spans.length > 0;
}

/** False if the form has no summary. */
export function showSummary(form: HTMLFormElement, modelErrors: readonly [Control, string][]): boolean {
  const summary = form.querySelector<HTMLElement>("[data-valmsg-summary]");
  if (!summary) return false;
  setState(summary, "validation-summary", "errors", modelErrors.length > 0);
  summary.role = "alert";
  const items = modelErrors.map(([control, textContent]) => {
    const item = document.createElement("li");
    item.append(Object.assign(document.createElement("a"), { href: `#${control.id}`, textContent }));
    return item;
  });
  summary.querySelector(":scope > ul:last-child")?.replaceChildren(...items);
  return true;
}
