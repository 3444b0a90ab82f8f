// Tells which of the values in some code stand inside a string, a comment or a regular expression.

/** Stands for a value in the code that is read. */
export const VALUE = "\0";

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

/** One answer for each value that a token holds. */
const answersFor = (token: string, isQuoted: boolean): boolean[] =>
  token.includes(VALUE) ? Array.from(token.split(VALUE).slice(1), () => isQuoted) : [];

export function quotedInStyle(code: string): boolean[] {
  return (code.match(STYLE_TOKEN) ?? []).flatMap((token) => answersFor(token, token !== VALUE));
}

export function quotedInScript(code: string): boolean[] {
  const answers: boolean[] = [];
  /** The template literals and braces that are open. */
  const open: string[] = [];
  let token = "";
  for (let at = 0; at < code.length; at += token.length) {
    const isInTemplate = open.at(-1) === "`";
    const pattern = isInTemplate ? TEMPLATE_TOKEN : SCRIPT_TOKEN;
    pattern.lastIndex = at;
    [token] = pattern.exec(code)!;
    answers.push(...answersFor(token, isInTemplate || token !== VALUE));
    if (token === (isInTemplate ? "`" : "}")) open.pop();
    else if (isInTemplate ? token === "${" : token === "`" || token === "{") open.push(token);
  }
  return answers;
}
