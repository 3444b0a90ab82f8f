import { replaceEach } from "../../../model/replace-each.ts";

const SPECIAL = /[&<>"]/;

/** Makes text safe in an element and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (!SPECIAL.test(text)) return text;
  const withoutTags = replaceEach(replaceEach(replaceEach(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;");
  return replaceEach(withoutTags, '"', "&quot;");
}
