// Forms, links and buttons.
import { urlRuleOf } from "../../../model/markup/disarm.ts";
import { FORM_FIELD, writeFormFacts } from "../../../model/markup/form-field.ts";
import { ROW_FIELD, writeRowCommand, type RowAction } from "../../../model/markup/row-command.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import { isLocalUrl } from "../../routing/links.ts";
import { TOKEN_FIELD } from "../../security/antiforgery.ts";
import type { Form } from "../fields/forms.ts";
import { resolve } from "../fields/reference.ts";
import { attribute, checkedAttribute } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import type { View } from "../view.ts";
import { hiddenInput } from "./control.ts";
import type { Element, Helper, Helpers } from "./element.ts";
import { emptyCollections } from "./empty-collections.ts";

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

/** What the form must say of itself and of its model, which is known only when the whole page is rendered. */
function hiddenFields(own: Form, view: View, isForThisPage: boolean): string {
  const { request, forms } = view;
  const culture = own.dependsOnCulture && request.hasCultures ? request.culture.name : undefined;
  const identity = own.sharesFields ? forms.identityOf(own) : undefined;
  let html = emptyCollections(own, view, isForThisPage);
  if (culture ?? identity) html += hiddenInput(FORM_FIELD, writeFormFacts({ culture, identity }));
  for (const [name, value] of request.sealedFields(own.properties)) html += hiddenInput(escapeHtml(name), value);
  return html;
}

/** It goes into the form that was posted or, if nothing of the post is left, into the first that has fields. */
function noticeFor(own: Form, { request: { notice }, forms }: View): string {
  if (notice === undefined) return "";
  const posted = forms.posts.find(({ hasPostedField, isOther }) => hasPostedField && !isOther);
  const isHere = own === (posted ?? forms.posts.find(({ properties }) => properties.size > 0) ?? forms.posts[0]);
  return isHere ? `<p class="form-notice" role="status">${escapeHtml(notice)}</p>` : "";
}

const form: Helper = (element, view, _, content) => {
  const { request, scope: outer } = view;
  const { written, asp } = element;
  const url = urlOf(element, view);
  const method = (written.method as string | undefined) ?? (url === undefined ? undefined : "post");
  const id = element.textOf("id");
  const own = view.forms.begin(id, method?.toLowerCase() === "post");
  view.scope = { ...outer, form: own };
  const inside = content?.() ?? "";
  view.scope = outer;
  own.rendered = { action: url ?? element.textOf("action") ?? "", html: inside };

  const action = url ?? (method?.toLowerCase() === "dialog" ? undefined : request.urlLessHandler);
  const hasToken = asp["asp-antiforgery"] ?? (own.isPost && postsHere(written.action));
  const start = `<form${element.attributes(request.base)}${element.defaults({ action, method })}`;
  const opening = (): string => {
    const enctype = own.hasFile && own.isPost ? element.defaults({ enctype: "multipart/form-data" }) : "";
    const defaultButton = own.hasRowButton ? `${DEFAULT_BUTTON}${own.defaultButton?.() ?? " disabled"}>` : "";
    return `${start}${enctype}>${defaultButton}${noticeFor(own, view)}`;
  };
  const token = hasToken && hasToken !== "false" ? hiddenInput(TOKEN_FIELD, request.token()) : "";
  const isForThisPage = written.action === undefined && asp["asp-page"] === undefined;
  const hidden =
    own.isPost && (hasToken || postsHere(written.action))
      ? view.later(() => hiddenFields(own, view, isForThisPage))
      : "";
  // An async component, or a control that joins it by its id, may yet add a file input or a row button.
  const mayGrow = view.isWaiting || id !== undefined || request.notice !== undefined;
  return `${mayGrow ? view.later(opening) : opening()}${inside}${hidden}${token}</form>`;
};

const SENT_BY_BUTTON = ["name", "value", "formmethod", "formnovalidate", "formenctype", "disabled"];

/** A button, or an input that submits or takes a file. */
const button: Helper = (element, view, _, content) => {
  const { written, tag } = element;
  const { base } = view.request;
  const scope = element.formIn(view);
  const formaction = urlOf(element, view);
  const type = written.type ?? (tag === "button" ? "submit" : "text");
  if (scope && type === "file") scope.hasFile = true;
  if (scope && type === "submit") {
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
  const own = element.formIn(view);
  if (own) own.hasRowButton = true;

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
  const command = {
    type: "submit",
    name: ROW_FIELD,
    value: writeRowCommand({ action, list: list.name, row }),
    formnovalidate: true,
    disabled: isAtLimit,
  };
  const attributes = element.attributes(base) + element.defaults({ ...command, formaction: urlOf(element, view) });
  const focus = isFocused ? view.later(() => view.takeFocus()) : "";
  // A list that the post does not mention would get its initialiser's rows back.
  const isEmpty = action === "add" && Array.isArray(list.value) && list.value.length === 0;
  list.isMentioned ||= isEmpty;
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
