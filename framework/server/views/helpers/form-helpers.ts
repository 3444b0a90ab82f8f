// Forms, links and buttons.
import { urlRuleOf } from "../../../model/markup/disarm.ts";
import { ROW_FIELD, writeRowCommand, type RowAction } from "../../../model/markup/row-command.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import { isLocalUrl } from "../../routing/links.ts";
import { TOKEN_FIELD } from "../../security/antiforgery.ts";
import { resolve } from "../fields/reference.ts";
import { attribute, checkedAttribute } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import type { FormScope, View } from "../view.ts";
import { hiddenInput } from "./control.ts";
import type { Element, Helper, Helpers } from "./element.ts";

/** The URL that an element's asp-page, asp-route-* and their kin describe, if it has any. */
function urlOf({ asp, tag, at, isLink }: Element, view: View): string | undefined {
  if (!isLink) return undefined;
  // A form must be read in the culture that it was written in.
  const culture = tag === "a" ? undefined : view.request.cultureInQuery;
  const values: Record<string, unknown> = culture ? { culture } : {};
  if ("asp-page-handler" in asp) values.handler = asp["asp-page-handler"];
  Object.assign(values, asp["asp-all-route-data"]);
  for (const name in asp) if (name.startsWith("asp-route-")) values[name.slice("asp-route-".length)] = asp[name];
  const fragment = asp["asp-fragment"]
    ? `#${encodeURIComponent(invariantText(asp["asp-fragment"]).toWellFormed())}`
    : "";
  try {
    return view.request.link(asp["asp-page"] as string | undefined, values) + fragment;
  } catch (error) {
    throw new Error(`${at}: ${(error as Error).message}`, { cause: error });
  }
}

const anchor: Helper = (element, view, _, content) =>
  element.wrap(element.attributes(view.request.base) + element.defaults({ href: urlOf(element, view) }), content?.());

function postsHere(action: unknown): boolean {
  const url = invariantText(action ?? "");
  return url === "" || isLocalUrl(url) || /^(?:[?#]|[\w.-]+(?:[/?#]|$))/.test(url);
}

// Enter presses a form's first submit button, which must not be a row's. So an unseen twin of Save goes first.
const DEFAULT_BUTTON = '<input type="submit" hidden';

const form: Helper = (element, view, _, content) => {
  const { request, scope: outer } = view;
  const { written, asp } = element;
  const url = urlOf(element, view);
  const method = (written.method as string | undefined) ?? (url === undefined ? undefined : "post");
  const scope: FormScope = {
    isPost: method?.toLowerCase() === "post",
    hasFile: false,
    hasRowButton: false,
    defaultButton: undefined,
  };
  view.scope = { ...outer, form: scope };
  const inside = content?.() ?? "";
  view.scope = outer;

  const action = url ?? (method?.toLowerCase() === "dialog" ? undefined : request.urlLessHandler);
  const hasToken = asp["asp-antiforgery"] ?? (scope.isPost && postsHere(written.action));
  const start = `<form${element.attributes(request.base)}${element.defaults({ action, method })}`;
  const opening = (): string => {
    const enctype = scope.hasFile && scope.isPost ? element.defaults({ enctype: "multipart/form-data" }) : "";
    return `${start}${enctype}>${scope.hasRowButton ? `${DEFAULT_BUTTON}${scope.defaultButton?.() ?? " disabled"}>` : ""}`;
  };
  const token = hasToken && hasToken !== "false" ? hiddenInput(TOKEN_FIELD, request.token()) : "";
  // An async component may yet add a file input or a row button.
  return `${view.isWaiting ? view.later(opening) : opening()}${inside}${token}</form>`;
};

const SENT_BY_BUTTON = ["name", "value", "formmethod", "formnovalidate", "formenctype", "disabled"];

/** A button, or an input that submits or takes a file. */
const button: Helper = (element, view, _, content) => {
  const { written, tag } = element;
  const { base } = view.request;
  const scope = view.scope.form;
  const formaction = urlOf(element, view);
  const type = written.type ?? (tag === "button" ? "submit" : "text");
  if (scope && type === "file") scope.hasFile = true;
  if (scope && type === "submit" && written.form === undefined) {
    scope.defaultButton ??= () =>
      checkedAttribute("formaction", written.formaction ?? formaction, urlRuleOf(tag, "formaction"), base) +
      SENT_BY_BUTTON.map((name) => attribute(name, written[name])).join("");
  }
  return element.wrap(element.attributes(base) + element.defaults({ formaction }), content?.());
};

const ROW_TEXTS = { add: "addRow", remove: "removeRow", "move-up": "moveRowUp", "move-down": "moveRowDown" } as const;

const rowButton: Helper = (element, view, reference, content) => {
  const { base, culture, rowCommand: pressed } = view.request;
  const action = element.fieldAttribute!.slice("asp-".length) as RowAction;
  const field = resolve(reference!, view.fields);
  const list = action === "add" ? field : field.parent;
  if (list?.shape.kind !== "list" || list.shape.set) {
    const needed =
      action === "add" ? "an array, as in asp-add={this.Lines}" : `a row of an array, as in asp-${action}={line}`;
    throw new Error(`${reference!.site.at}: ${field.name} will not do.\nName ${needed}.`);
  }
  if (view.scope.form) view.scope.form.hasRowButton = true;

  const row = field.row ?? 0;
  const isSameList = pressed?.list === list.name;
  const isAtLimit =
    action === "add" &&
    list.declaration === list.member &&
    list.member.rules.some(({ schema }) => list.items.length >= (schema?.maxItems as number));
  // A moved row keeps the focus on its button. When the last row has gone, the focus goes to Add.
  const isFocused =
    isSameList &&
    (action === "add" ? pressed.row < 0 : action !== "remove" && pressed.action === action && pressed.row === row);
  const own = {
    type: "submit",
    name: ROW_FIELD,
    value: writeRowCommand({ action, list: list.name, row }),
    formnovalidate: true,
    disabled: isAtLimit,
  };
  const attributes = element.attributes(base) + element.defaults({ ...own, formaction: urlOf(element, view) });
  const focus = isFocused ? view.later(() => view.takeFocus()) : "";
  // A list that the post does not mention would get its initialiser's rows back.
  const isEmpty = action === "add" && Array.isArray(list.value) && list.value.length === 0;
  const marker = isEmpty ? hiddenInput(`${list.htmlName}.index`, "", element) : "";
  return element.wrap(attributes + focus, content?.() || escapeHtml(culture.say(ROW_TEXTS[action]))) + marker;
};

export const FORM_HELPERS: Helpers = {
  a: anchor,
  form,
  button,
  input: button,
  "[asp-add]": rowButton,
  "[asp-remove]": rowButton,
  "[asp-move-up]": rowButton,
  "[asp-move-down]": rowButton,
};
