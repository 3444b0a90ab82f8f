// Keeps a value in a style attribute inside its own declaration, and otherwise lets it be any CSS.

const SPACE = String.raw`[ \t\n\r\f]`;
const quoted = (quote: string): string => String.raw`${quote}(?:\\[^]|[^${quote}\\\n\r\f])*${quote}`;
const COMMENT = String.raw`/\*[^]*?\*/`;
const BARE_URL_START = String.raw`url\((?!${SPACE}*["'])`;
/** Without quotes, a URL may hold what would elsewhere be a comment or end the declaration, as a data: URL does. */
const BARE_URL = String.raw`${BARE_URL_START}(?:\\[^]|[^\\)])*\)`;
/** Tried after those, so a string, a comment or a URL that begins here does not end. */
const BREAKS_OUT = String.raw`["';{}]|/\*|${BARE_URL_START}|\\(?![^\n\r\f])`;
const WORD = String.raw`[#@]?(?:\\[\da-f]{1,6}(?:\r\n|${SPACE})?|\\[^\n\r\f]|[\w\0\x80-\uffff-])+\(?`;
const TOKEN = new RegExp(
  [quoted('"'), quoted("'"), COMMENT, BARE_URL, `(?<breaksOut>${BREAKS_OUT})`, WORD, "[^]"].join("|"),
  "gi",
);

const CLOSERS: Record<string, string | undefined> = { "(": ")", "[": "]" };
/** A browser may find "url(" in these, as in "\75rl(", and would then read on by other rules. */
const DISGUISED_URL = /\\|.url\($/is;

export const styleEscape = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `;

/** Text for a string or a name. */
export const escapeStyle = (text: string): string => text.replace(/[^\w .\u00a0-\uffff-]/g, styleEscape);

/** Whether every string, comment and bracket in it is closed, with no semicolon outside a string or a URL. */
function isOneValue(value: string): boolean {
  const awaited: string[] = [];
  for (const { 0: token, groups } of value.matchAll(TOKEN)) {
    const closer = CLOSERS[token.at(-1)!];
    if (groups!.breaksOut || (closer && DISGUISED_URL.test(token))) return false;
    if (closer) awaited.push(closer);
    else if ((token === ")" || token === "]") && awaited.pop() !== token) return false;
  }
  return awaited.length === 0;
}

/** Anything else is escaped, so that the browser ignores this declaration and no other. */
export function styleValue(given: string): string {
  if (!/[;"'\\/()[\]{}]/.test(given)) return given;
  const value = given.replace(/;\s*$/, "");
  return isOneValue(value) ? value : escapeStyle(given);
}
