/** For texts as short as a field's, a loop is quicker than a regular expression. */
function hasSpecial(text: string): boolean {
  if (text.length > 16) return /[&<>"]/.test(text);
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === "&" || char === "<" || char === ">" || char === '"') return true;
  }
  return false;
}

/** Makes text safe in an element and in a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (!hasSpecial(text)) return text;
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;").replaceAll('"', "&quot;");
}
