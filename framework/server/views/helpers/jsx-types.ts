// Teaches editors the asp-* attributes.
import type { LinkValues } from "../../routing/links.ts";
import type { SelectItem } from "./select-list.ts";

interface FieldAttributes {
  /** The field: `{this.Order.Name}`, `{row.Price}` or a path such as "Order.Name". */
  "asp-for"?: unknown;
}

interface FormatAttributes {
  /** A format such as "{0:N2}" or "{0:yyyy-MM-dd}". */
  "asp-format"?: string;
}

interface ItemAttributes {
  /** The choices, from `selectList` or `enumSelectList`. An enum or a union of literals needs none. */
  "asp-items"?: Iterable<SelectItem | string | number>;
}

interface LinkAttributes {
  /** A page's name, absolute ("/Employees/Edit") or relative ("./Edit"). Give its values with `asp-route-name`. */
  "asp-page"?: string;
  /** A named handler: "Remove" for `onPostRemove`. */
  "asp-page-handler"?: string;
  /** Several route and query values at once. */
  "asp-all-route-data"?: LinkValues;
  /** What follows "#". */
  "asp-fragment"?: string;
}

interface RowAttributes {
  /** Adds a row to this bound array. */
  "asp-add"?: readonly unknown[] | string | null;
  /** Removes this row. */
  "asp-remove"?: unknown;
  /** Moves this row up. */
  "asp-move-up"?: unknown;
  /** Moves this row down. */
  "asp-move-down"?: unknown;
}

/* oxlint-disable no-unused-vars -- a merged interface must repeat its type parameters */
declare module "preact" {
  interface HTMLAttributes<RefType extends EventTarget = EventTarget> {
    /** Shows this field's message. */
    "asp-validation-for"?: unknown;
    /** Lists all messages, or with "ModelOnly" those that no field on the page shows. */
    "asp-validation-summary"?: "All" | "ModelOnly" | "None";
  }
  interface PartialInputHTMLAttributes<T> extends FieldAttributes, FormatAttributes, LinkAttributes {}
  interface PartialSelectHTMLAttributes<T> extends FieldAttributes, ItemAttributes {}
  interface PartialAnchorHTMLAttributes<T> extends LinkAttributes {}
  interface TextareaHTMLAttributes<T> extends FieldAttributes {}
  interface LabelHTMLAttributes<T> extends FieldAttributes {}
  interface FieldsetHTMLAttributes<T> extends FieldAttributes, ItemAttributes {}
  interface OutputHTMLAttributes<T> extends FieldAttributes, FormatAttributes {}
  interface ButtonHTMLAttributes<T> extends LinkAttributes, RowAttributes {}
  interface FormHTMLAttributes<T> extends LinkAttributes {
    /** Whether to write the token. By default, a form that posts to this site has one. */
    "asp-antiforgery"?: boolean;
  }
}
