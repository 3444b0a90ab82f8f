// Buttons whose post does not save: those of rows, of a refresh and of steps.
import { writeCommand, type Command, type RowAction } from "../../../model/markup/command.ts";
import { COMMAND_FIELD } from "../../../model/markup/reserved-names.ts";
import { STEP_MOVES } from "../../steps/steps.ts";
import { resolve } from "../fields/reference.ts";
import { escapeHtml } from "../html/escape.ts";
import { laterSteps, stepNamed, stepsOf } from "../shown-steps.ts";
import type { View } from "../view.ts";
import { isOn } from "./asp-attributes.ts";
import { twinInput } from "./controls/control.ts";
import type { Content, Element, Helper, Helpers } from "./element.ts";
import { button } from "./form-helpers.ts";
import { urlOf } from "./link-url.ts";

interface CommandButton {
  readonly command: Command;
  /** For a button with no content of its own. */
  readonly text: string;
  readonly isFocused?: boolean;
  readonly isDisabled?: boolean;
  readonly validates?: boolean;
}

function commandButton(element: Element, view: View, content: Content | undefined, own: CommandButton): string {
  const form = view.scope.form;
  if (form) form.hasCommand = true;
  const defaults = element.defaults({
    type: "submit",
    name: COMMAND_FIELD,
    value: writeCommand(own.command),
    formnovalidate: !own.validates,
    disabled: own.isDisabled,
    formaction: urlOf(element, view),
  });
  const focus = own.isFocused ? view.later(() => view.takeFocus()) : "";
  return element.wrap(element.attributes(view.request.base) + defaults + focus, content?.() || escapeHtml(own.text));
}

const ROW_TEXTS = { add: "addRow", remove: "removeRow", "move-up": "moveRowUp", "move-down": "moveRowDown" } as const;

const rowButton: Helper = (element, view, reference, content) => {
  const { culture, rowCommand: pressed } = view.request;
  const action = element.fieldAttribute!.slice("asp-".length) as RowAction;
  const field = resolve(reference!, view.fields);
  const list = action === "add" ? field : field.parent;
  if (list?.shape.kind !== "list" || list.shape.set) {
    const needed =
      action === "add" ? "an array, as in asp-add={this.Lines}" : `a row of an array, as in asp-${action}={line}`;
    throw new Error(`${reference!.site.at}: ${field.name} will not do.\nName ${needed}.`);
  }
  const row = field.plan.row ?? 0;
  const isAtLimit =
    action === "add" &&
    list.declaration === list.member &&
    list.member.rules.some(({ schema }) => list.items.length >= (schema?.maxItems as number));
  // A moved row keeps the focus on its button. When the last row has gone, the focus goes to Add.
  const isFocused =
    pressed?.list === list.name &&
    (action === "add" ? pressed.row < 0 : action !== "remove" && pressed.action === action && pressed.row === row);
  // A list that the post does not mention would get its initialiser's rows back.
  const isEmpty = action === "add" && Array.isArray(list.value) && list.value.length === 0;
  list.isMentioned ||= isEmpty;
  const command = { action, list: list.name, row };
  const text = culture.say(ROW_TEXTS[action]);
  const html = commandButton(element, view, content, { command, text, isFocused, isDisabled: isAtLimit });
  return isEmpty ? html + twinInput(`${list.name}.index`, "", element, view) : html;
};

/** The button keeps the focus, and so the page its place. */
export function refreshButtonHtml(element: Element, view: View, content?: Content): string {
  const { command: pressed, culture } = view.request;
  const command = { action: "refresh", button: view.refreshButtons++ } as const;
  const isFocused = pressed?.action === "refresh" && pressed.button === command.button;
  return commandButton(element, view, content, { command, text: culture.say("refresh"), isFocused });
}

const refreshButton: Helper = (element, view, reference, content) => {
  if (!isOn(element.asp["asp-refresh"])) return button(element, view, reference, content);
  const form = view.scope.form;
  if (form?.isPost === false) throw new Error(`${element.at}: asp-refresh needs a post.\nGive its form method="post".`);
  if (form) form.hasRefreshButton = true;
  return refreshButtonHtml(element, view, content);
};

const stepButton: Helper = (element, view, _, content) => {
  const { culture } = view.request;
  const steps = stepsOf(view, `${element.at}: asp-step`);
  const to = String(element.asp["asp-step"]);
  const step = STEP_MOVES.includes(to) ? undefined : stepNamed(steps, to, element.at, STEP_MOVES);
  const later = laterSteps(steps);
  const form = view.scope.form;
  if (form) form.hasSteps = true;
  const isFirst = steps.all.find(({ applies }) => applies)?.isCurrent;
  if (to === "back" ? isFirst : to === "next" ? steps.all.at(-1)!.isCurrent : !step!.applies) return "";
  const text = step?.label ?? culture.say(to === "next" ? "nextStep" : "previousStep");
  const validates = to === "next" || later.includes(step!);
  const html = commandButton(element, view, content, { command: { action: "step", to }, text, validates });
  if (to !== "next" || !form) return html;
  // What is filled in here may yet bring a step into play, so the user must have some button to go on with.
  form.goesOn = () => later.length > 0 || !form.offersSave;
  return view.later(() => (form.goesOn!() ? html : ""));
};

export const COMMAND_BUTTONS: Helpers = {
  "[asp-add]": rowButton,
  "[asp-remove]": rowButton,
  "[asp-move-up]": rowButton,
  "[asp-move-down]": rowButton,
  "button[asp-refresh]": refreshButton,
  "button[asp-step]": stepButton,
};
