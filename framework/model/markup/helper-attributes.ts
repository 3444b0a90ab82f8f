// Which asp-* attribute may stand on which element. The compiler and the renderer both check against this.
import { didYouMean } from "../nearest.ts";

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
  "asp-antiforgery": ["form"],
  "asp-add": ["button"],
  "asp-remove": ["button"],
  "asp-move-up": ["button"],
  "asp-move-down": ["button"],
};

const ROW_ATTRIBUTES = ["asp-add", "asp-remove", "asp-move-up", "asp-move-down"] as const;

/** Those whose value names a field. */
export const FIELD_ATTRIBUTES: readonly string[] = ["asp-for", "asp-validation-for", ...ROW_ATTRIBUTES];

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
