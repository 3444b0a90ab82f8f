// Tells whether unfinished code stops inside a string, a comment or a regular expression.

const ESCAPED = String.raw`\\[^]?`;
const COMMENT = String.raw`/\*[^]*?(?:\*/|$)`;
const quoted = (quote: string): string => `${quote}(?:${ESCAPED}|[^${quote}\\\\\\n])*${quote}?`;
/** A slash begins one where a value is due, and elsewhere divides. */
const REGULAR_EXPRESSION = String.raw`/(?<=(?:^|[(,=:[!&|?{};>*%~^]|\breturn|\bcase|\btypeof)\s*/)(?:${ESCAPED}|\[(?:${ESCAPED}|[^\]\\\n])*\]?|[^/\\[\n])*/?`;

const SCRIPT_TOKEN = new RegExp([COMMENT, "//.*", quoted('"'), quoted("'"), REGULAR_EXPRESSION, "[^]"].join("|"), "y");
const TEMPLATE_TOKEN = /\\[^]?|\$\{|[^]/y;
const STYLE_TOKEN = new RegExp(
  [COMMENT, quoted('"'), quoted("'"), String.raw`url\((?!\s*["'])[^)]*\)?`, ESCAPED, "[^]"].join("|"),
  "gi",
);

/** A space is put after the code. A token that is still open takes it in. */
export function isInStyleText(code: string): boolean {
  return `${code} `.match(STYLE_TOKEN)!.at(-1) !== " ";
}

export function isInScriptText(code: string): boolean {
  const text = `${code} `;
  /** The template literals and braces that are open. */
  const open: string[] = [];
  let token = "";
  for (let at = 0; at < text.length; at += token.length) {
    const isInTemplate = open.at(-1) === "`";
    const pattern = isInTemplate ? TEMPLATE_TOKEN : SCRIPT_TOKEN;
    pattern.lastIndex = at;
    [token] = pattern.exec(text)!;
    if (token === (isInTemplate ? "`" : "}")) open.pop();
    else if (isInTemplate ? token === "${" : token === "`" || token === "{") open.push(token);
  }
  return token !== " " || open.at(-1) === "`";
}
