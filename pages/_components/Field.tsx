import type { ComponentChildren } from "preact";
import type { AspFor } from "pagebind";

/** A label, a control and its message. The control is an input unless another is given as the child. */
export function Field({ "asp-for": field, children }: { "asp-for": AspFor; children?: ComponentChildren }) {
  return (
    <div class="field">
      <label asp-for={field} />
      {children ?? <input asp-for={field} />}
      <span asp-validation-for={field} />
    </div>
  );
}
