// The asp-* attributes: where each may stand, for the compiler and the renderer, and its type, for editors.
import { didYouMean } from "../../../model/nearest.ts";
import type { SelectItem } from "../../../model/values/select-item.ts";
import type { LinkValues } from "../../routing/links.ts";

const LINKS = ["a", "form", "button", "input"];

const ELEMENTS: Record<string, readonly string[] | "any"> = {
  "asp-for": ["input", "textarea", "select", "label", "fieldset", "output"],
  "asp-items": ["select", "fieldset"],
  "asp-format": ["input", "output"],
  "asp-validation-for": "any",
  "asp-validation-summary": "any",
  "asp-page": LINKS,
  "asp-page-handler": LINKS,
  "asp-all-route-data": LINKS,
  "asp-route-*": LINKS,
  "asp-fragment": LINKS,
  "asp-keep-query": ["a", "form"],
  "asp-antiforgery": ["form"],
  "asp-append-version": ["img", "link", "script"],
  "asp-when": "any",
  "asp-refresh": ["button", "input", "select", "textarea", "fieldset"],
  "asp-step": ["button"],
  "asp-add": ["button"],
  "asp-remove": ["button"],
  "asp-move-up": ["button"],
  "asp-move-down": ["button"],
};

const ROW_ATTRIBUTES = ["asp-add", "asp-remove", "asp-move-up", "asp-move-down"] as const;

/** Those whose value names a field. */
export const FIELD_ATTRIBUTES: readonly string[] = ["asp-for", "asp-validation-for", ...ROW_ATTRIBUTES];

/** Those whose value is compiled to a reference. An element may have asp-when beside one of the others. */
export const REFERENCE_ATTRIBUTES: readonly string[] = [...FIELD_ATTRIBUTES, "asp-when"];

/** Those that need no value. */
export const FLAG_ATTRIBUTES: readonly string[] = [
  "asp-antiforgery",
  "asp-keep-query",
  "asp-append-version",
  "asp-refresh",
];

/** A flag may be written as in Razor, "true" or "false". */
export function isOn(flag: unknown): boolean {
  return Boolean(flag) && flag !== "false";
}

export const SUMMARY_MODES: readonly string[] = ["All", "ModelOnly", "None"];

export function isHelperAttribute(name: string): boolean {
  return /^asp([-_:A-Z]|for$)/.test(name) || name.startsWith("ASP-");
}

/** What is wrong with an asp-* attribute here, if anything. `element` is undefined for a component. */
export function helperAttributeProblem(element: string | undefined, name: string): string | undefined {
  const allowed = ELEMENTS[/^asp-route-./.test(name) ? "asp-route-*" : name];
  if (!allowed) {
    const [, start, rest] = /^(asp-r\w+-)(.+)$/.exec(name) ?? [];
    const advice = start ? `\nDid you mean asp-route-${rest}?` : didYouMean(name, Object.keys(ELEMENTS));
    return `There is no attribute ${name}.${advice}`;
  }
  if (element === undefined || allowed === "any" || allowed.includes(element)) return undefined;
  return `${name} does nothing on <${element}>.\nWrite it on ${allowed.map((tag) => `<${tag}>`).join(", ")}.`;
}

interface FieldAttributes {
  /** The field: `{this.Order.Name}`, `{row.Price}` or a path such as "Order.Name". */
  "asp-for"?: unknown;
}

interface FormatAttributes {
  /** A format such as "{0:C}", "{0:N2}", "{0:g}" or "{0:yyyy-MM-dd}". */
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

interface QueryAttributes {
  /** Keeps the current query, but for the names that its own `asp-route-*` and fields give. */
  "asp-keep-query"?: boolean;
}

interface VersionAttributes {
  /** Adds the hash of a file of public/ to its URL, under which it is cached for a year. */
  "asp-append-version"?: boolean;
}

interface RefreshAttributes {
  /** Shows the form again without saving it: a button when it is pressed, and with the script a control when it changes. */
  "asp-refresh"?: boolean;
}

interface CommandAttributes {
  /** Goes to the "next" step, "back", or to the step of this name. */
  "asp-step"?: string;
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
    /** Hides the element while this member's `@When` is false. */
    "asp-when"?: unknown;
    /** Shows this field's message. */
    "asp-validation-for"?: unknown;
    /** Lists all messages, or with "ModelOnly" those that no field on the page shows. */
    "asp-validation-summary"?: "All" | "ModelOnly" | "None";
  }
  interface PartialInputHTMLAttributes<T>
    extends RefreshAttributes, FieldAttributes, FormatAttributes, LinkAttributes {}
  interface PartialSelectHTMLAttributes<T> extends RefreshAttributes, FieldAttributes, ItemAttributes {}
  interface PartialAnchorHTMLAttributes<T> extends LinkAttributes, QueryAttributes {}
  interface PartialImgHTMLAttributes<T> extends VersionAttributes {}
  interface LinkHTMLAttributes<T> extends VersionAttributes {}
  interface ScriptHTMLAttributes<T> extends VersionAttributes {}
  interface TextareaHTMLAttributes<T> extends RefreshAttributes, FieldAttributes {}
  interface LabelHTMLAttributes<T> extends FieldAttributes {}
  interface FieldsetHTMLAttributes<T> extends RefreshAttributes, FieldAttributes, ItemAttributes {}
  interface OutputHTMLAttributes<T> extends FieldAttributes, FormatAttributes {}
  interface ButtonHTMLAttributes<T> extends RefreshAttributes, LinkAttributes, CommandAttributes {}
  interface FormHTMLAttributes<T> extends LinkAttributes, QueryAttributes {
    /** Whether to write the token. By default, a form that posts to this site has one. A form with no `method` then posts. */
    "asp-antiforgery"?: boolean;
  }
}
