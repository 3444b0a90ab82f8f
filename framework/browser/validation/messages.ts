// Shows messages in the same markup as the server does.
import { all, controlsOf, create, dom, type Control } from "../dom.ts";

function setState(element: Element, prefix: string, invalid: string, isInvalid: boolean): void {
  element.classList.toggle(`${prefix}-${invalid}`, isInvalid);
  element.classList.toggle(`${prefix}-valid`, !isInvalid);
}

/** Those in its form. For a control that stands outside that, the nearest. */
function placesFor(control: Control): HTMLElement[] {
  const selector = `[data-valmsg-for="${CSS.escape(control.name)}"]`;
  let around: Element | null = dom(control.form!).contains(control) ? null : control;
  while (around && all(selector, around).length === 0) around = dom(around).parentElement;
  return all(selector, around ?? control.form!);
}

/** False if the form has no place for the message. */
export function showMessage(control: Control, message: string | undefined): boolean {
  const spans = placesFor(control);
  for (const span of spans) {
    setState(span, "field-validation", "error", Boolean(message));
    if (message) span.role = "alert";
    if (span.dataset.valmsgReplace !== "false" && span.textContent !== (message ?? ""))
      span.textContent = message ?? "";
  }
  const id = spans[0] && (spans[0].id ||= `${control.id || control.name}-message`);
  for (const same of controlsOf(control.form!)) {
    if (same.name !== control.name || same.type === "hidden") continue;
    same.classList.toggle("input-validation-error", Boolean(message));
    same.ariaInvalid = message ? "true" : null;
    const described = same.getAttribute("aria-describedby")?.split(" ") ?? [];
    if (message && id && !described.includes(id)) same.setAttribute("aria-describedby", [...described, id].join(" "));
  }
  return spans.length > 0;
}

/** False if the form has no summary. */
export function showSummary(form: HTMLFormElement, modelErrors: readonly [Control, string][]): boolean {
  const [summary] = all("[data-valmsg-summary]", form);
  if (!summary) return false;
  setState(summary, "validation-summary", "errors", modelErrors.length > 0);
  summary.role = "alert";
  const items = modelErrors.map(([control, textContent]) => {
    const item = create("li");
    item.append(create("a", { href: `#${control.id}`, textContent }));
    return item;
  });
  summary.querySelector(":scope > ul:last-child")?.replaceChildren(...items);
  return true;
}

/** Gives a function that shows the form's messages again, where their controls are still to be seen. */
export function keepMessages(form: HTMLFormElement): () => void {
  const textOf = (control: Control) =>
    (placesFor(control)[0] ?? all(`a[href="#${CSS.escape(control.id)}"]`)[0])?.textContent ?? "";
  const faults = controlsOf(form)
    .filter(({ ariaInvalid }) => ariaInvalid)
    .map((control): [Control, string] => [control, textOf(control)]);
  return () => {
    const left = faults.filter(([control]) => control.form && !control.closest("[hidden]"));
    for (const fault of left) showMessage(...fault);
    if (left.length > 0) showSummary(form, left);
  };
}
