// Forms, links and buttons.
import { writeCommand } from "../../../model/markup/command.ts";
import { urlRuleOf } from "../../../model/markup/disarm.ts";
import { writeFormFacts } from "../../../model/markup/form-field.ts";
import { COMMAND_FIELD, FORM_FIELD, STEPS_FIELD, TOKEN_FIELD } from "../../../model/markup/reserved-names.ts";
import { invariantText } from "../../../model/values/value-text.ts";
import { isLocalUrl } from "../../routing/links.ts";
import type { Form } from "../fields/forms.ts";
import { attribute, checkedAttribute } from "../html/attribute.ts";
import { escapeHtml } from "../html/escape.ts";
import { laterSteps } from "../shown-steps.ts";
import type { View } from "../view.ts";
import { isOn } from "./asp-attributes.ts";
import { hiddenInput } from "./controls/control.ts";
import { afterOwnInput } from "./controls/own-control.ts";
import type { Element, Helper, Helpers } from "./element.ts";
import { emptyCollections } from "./empty-collections.ts";
import { keptQueryFields } from "./kept-query.ts";
import { urlOf } from "./link-url.ts";

const anchor: Helper = (element, view, _, content) =>
  element.wrap(element.attributes(view.request.base) + element.defaults({ href: urlOf(element, view) }), content?.());

function postsHere(action: unknown): boolean {
  const url = invariantText(action ?? "");
  return url === "" || isLocalUrl(url) || /^(?:[?#]|[\w.-]+(?:[/?#]|$))/.test(url);
}

/** Enter presses a form's first submit button, which must not be a row's. So an unseen twin of Save or Continue goes first. */
function defaultButton({ hasCommand, goesOn, defaultButton: save }: Form): string {
  if (!hasCommand) return "";
  const next = ` name="${COMMAND_FIELD}" value="${writeCommand({ action: "step", to: "next" })}"`;
  return `<input type="submit" hidden${goesOn?.() ? next : (save?.() ?? " disabled")}>`;
}

/** What the form must say of itself and of its model, which is known only when the whole page is rendered. */
function hiddenFields(own: Form, view: View, isForThisPage: boolean): string {
  const { request, forms } = view;
  const culture = own.dependsOnCulture && request.hasCultures ? request.culture.name : undefined;
  const identity = own.sharesFields ? forms.identityOf(own) : undefined;
  let html = emptyCollections(own, view, isForThisPage);
  if (culture ?? identity) html += hiddenInput(FORM_FIELD, writeFormFacts({ culture, identity }));
  const steps = own.hasSteps ? request.steps : undefined;
  for (const [name, value] of request.sealedFields(steps ? request.bound : own.properties))
    html += hiddenInput(escapeHtml(name), value);
  if (!steps) return html;
  const pieces = steps.seal(own.offersSave ? laterSteps(steps).map(({ name }) => name) : []);
  return html + pieces.map((piece) => hiddenInput(STEPS_FIELD, piece)).join("");
}

/** It goes into the form that was posted or, if nothing of the post is left, into the first that has fields. */
function noticeFor(own: Form, { request, forms, hasSummary }: View): string {
  const notice = (hasSummary ? undefined : request.formError) ?? request.notice;
  if (notice === undefined) return "";
  const posted = forms.posts.find(({ hasPostedField, isOther }) => hasPostedField && !isOther);
  const isHere = own === (posted ?? forms.posts.find(({ properties }) => properties.size > 0) ?? forms.posts[0]);
  return isHere ? `<p class="form-notice" role="status">${escapeHtml(notice)}</p>` : "";
}

/** As in ASP.NET, a form whose action a helper writes is one that posts. asp-keep-query alone leaves it a GET form. */
function methodOf({ written, asp, isLink }: Element): string | undefined {
  const posts = isLink || (asp["asp-antiforgery"] !== undefined && written.action === undefined);
  return (written.method as string | undefined) ?? (posts ? "post" : undefined);
}

const form: Helper = (element, view, _, content) => {
  const { request, scope: outer } = view;
  const { written, asp } = element;
  const url = urlOf(element, view);
  const method = methodOf(element);
  const id = element.textOf("id");
  const own = view.forms.begin(id, method?.toLowerCase() === "post", url ?? element.textOf("action") ?? "");
  own.hasSteps ||= outer.inStep === true;
  view.scope = { ...outer, form: own };
  const inside = content?.() ?? "";
  view.scope = outer;

  const here = asp["asp-antiforgery"] === undefined ? request.urlLessHandler : request.ownUrl;
  const action = url ?? (method?.toLowerCase() === "dialog" ? undefined : here);
  const hasToken = asp["asp-antiforgery"] ?? (own.isPost && postsHere(written.action));
  const start = `<form${element.attributes(request.base)}${element.defaults({ action, method })}`;
  const opening = (): string => {
    const enctype = own.hasFile && own.isPost ? element.defaults({ enctype: "multipart/form-data" }) : "";
    return `${start}${enctype}>${defaultButton(own)}${noticeFor(own, view)}`;
  };
  const token = isOn(hasToken) ? hiddenInput(TOKEN_FIELD, request.token()) : "";
  const isForThisPage = written.action === undefined && asp["asp-page"] === undefined;
  const hidden =
    own.isPost && (hasToken || postsHere(written.action))
      ? view.later(() => hiddenFields(own, view, isForThisPage))
      : "";
  // An async component, or a control that joins it by its id, may yet add a file input or a row button.
  const mayGrow = view.isWaiting || id !== undefined || (request.notice ?? request.formError) !== undefined;
  const kept = !own.isPost && isOn(asp["asp-keep-query"]) ? view.later(() => keptQueryFields(url!, own)) : "";
  return `${mayGrow ? view.later(opening) : opening()}${inside}${kept}${hidden}${token}</form>`;
};

const SENT_BY_BUTTON = ["name", "value", "formmethod", "formnovalidate", "formenctype", "disabled"];

/** A button, or an input with no `asp-for`. */
export const button: Helper = (element, view, _, content) => {
  const { written, tag } = element;
  const { base } = view.request;
  const scope = view.scope.form;
  const formaction = urlOf(element, view);
  const type = element.textOf("type") ?? (tag === "button" ? "submit" : "text");
  element.noteIn(view, type, formaction);
  if (scope && type === "file") scope.hasFile = true;
  if (scope && type === "submit") {
    scope.offersSave ||= (written.formaction ?? formaction) === undefined;
    scope.defaultButton ??= () =>
      checkedAttribute("formaction", written.formaction ?? formaction, urlRuleOf(tag, "formaction"), base) +
      SENT_BY_BUTTON.map((name) => attribute(name, written[name])).join("");
  }
  const html = element.wrap(element.attributes(base) + element.defaults({ formaction }), content?.());
  const own = tag === "input" && view.ownControls?.get(written.name);
  return own ? html + afterOwnInput(element, own, view, type.toLowerCase()) : html;
};

export const FORM_HELPERS: Helpers = { a: anchor, form, button, input: button };
