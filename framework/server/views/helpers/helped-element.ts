import { applies } from "../fields/applies.ts";
import { referenceTo, resolve, type Reference } from "../fields/reference.ts";
import { currentView, viewIfAny } from "../view.ts";
import { Element, type Content, type Helper } from "./element.ts";
import { helperFor } from "./helpers.ts";

/** An element together with the helper that writes it. */
export class HelpedElement extends Element {
  readonly helper: Helper = helperFor(this);

  readonly #condition = this.asp["asp-when"];
  #hiddenTwin: HelpedElement | undefined;

  /** `condition` is the value of its asp-when. */
  write(reference: Reference | undefined, content: Content | undefined, condition = this.#condition): string {
    if (condition === undefined) return this.#write(reference, content);
    const view = currentView(`${this.at}: asp-when`);
    if (applies(resolve(referenceTo(condition, this.at), view.fields), view.request.conditions))
      return this.#write(reference, content);
    const twin = (this.#hiddenTwin ??= new HelpedElement(
      this.tag,
      { ...this.written, ...this.asp, hidden: true },
      this.at,
    ));
    return view.within({ ...view.scope, isHidden: true }, () => twin.#write(reference, content));
  }

  #write(reference: Reference | undefined, content: Content | undefined): string {
    if (!reference && this.fieldAttribute) reference = referenceTo(this.asp[this.fieldAttribute], this.at);
    const view = viewIfAny();
    // What stands in a fieldset does not join the form that the fieldset does.
    if (view && this.formId !== undefined && (reference || this.tag !== "fieldset")) {
      const scope = { ...view.scope, form: view.forms.withId(this.formId) };
      return view.within(scope, () => this.helper(this, view, reference, content));
    }
    if (view) return this.helper(this, view, reference, content);
    // An app may render its own JSX outside a request, such as an e-mail.
    if (Object.keys(this.asp).length > 0) currentView(`${this.at}: an asp-* attribute`);
    return this.wrap(this.attributes(""), content?.());
  }
}
