import { controlsOf, dom, matches, page, type Control } from "../dom.ts";
import { showMessage, showSummary } from "./messages.ts";
import { isLeftOut, postedBy, problemOf } from "./problem.ts";
import { remoteProblem } from "./remote.ts";

const CONTROLS = "input[name]:not([type=hidden],[type=submit]),select[name],textarea[name]";

const isControl = (target: unknown): target is Control =>
  matches(target, CONTROLS) && isValidated((target as Control).form);
const isValidated = (form: HTMLFormElement | null | undefined): form is HTMLFormElement =>
  Boolean(form && controlsOf(form).some(({ dataset }) => dataset.val));

function check(control: Control, asksServer: boolean): void {
  if (!control.form) return;
  const posted = postedBy(control.form);
  const again = () => check(control, false);
  showMessage(control, problemOf(control, posted) ?? remoteProblem(control, posted, asksServer ? again : undefined));
}

function onSubmit(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  if (!isValidated(form) || event.submitter?.hasAttribute("formnovalidate")) return;
  const posted = postedBy(form);
  const controls = controlsOf(form).filter((control) => matches(control, CONTROLS));
  const firsts = new Map(controls.toReversed().map((control) => [control.name, control]));
  const modelErrors: [Control, string][] = [];
  let isShown = true;
  for (const control of controls) {
    if (firsts.get(control.name) !== control) continue;
    const message =
      problemOf(control, posted, true) ?? (control.dataset.valApplies ? undefined : remoteProblem(control, posted));
    if (message) modelErrors.push([control, message]);
    if ((message || control.ariaInvalid) && !showMessage(control, message) && message) isShown = false;
  }
  // With nowhere to say what is wrong, a blocked form would seem dead. The server can answer instead.
  if (!(showSummary(form, modelErrors) || isShown) || modelErrors.length === 0) return;
  event.preventDefault();
  event.stopImmediatePropagation();
  modelErrors[0]![0].focus();
}

export function validateForms(): void {
  const on = page.addEventListener.bind(page);
  let isPressing = false;
  let left: Control | undefined;

  // The browser's own checks are stricter than the server's, and would run first.
  on(
    "click",
    ({ target }) => {
      const form = dom(target as Element).closest<HTMLButtonElement>("button,input")?.form;
      if (isValidated(form)) dom(form).noValidate = true;
    },
    true,
  );
  on("submit", onSubmit, true);
  on("input", ({ target }) => {
    if (!isControl(target)) return;
    // To empty an optional object is to mend all of its fields.
    for (const control of controlsOf(target.form!).filter(({ ariaInvalid }) => ariaInvalid))
      if (control === target || isLeftOut(control, postedBy(target.form!))) check(control, false);
  });

  // A message that appeared between press and release could move the button from under the pointer.
  on("pointerdown", () => (isPressing = true), true);
  for (const type of ["pointerup", "pointercancel"]) {
    on(
      type,
      () => {
        const control = left;
        [isPressing, left] = [false, undefined];
        if (control) setTimeout(onLeave, 0, control);
      },
      true,
    );
  }
  on("focusout", ({ target }) => {
    if (!isControl(target)) return;
    if (isPressing) left = target;
    else onLeave(target);
  });
}

/** A message from the server stays until the field is edited. */
function onLeave(control: Control): void {
  if (!control.ariaInvalid && control.form && !dom(control.form).ariaBusy) check(control, true);
}
