// The inline scripts and styles of a page, as far as a browser takes each to go.

const ELEMENT = /<(script|style)>(.*?)<\/\1/gis;
const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g;
const ESCAPE = /\\(?:u([\da-f]{4})|x([\da-f]{2})|(["'\\/]))/gi;

/** One spelling for a string's value, however it is escaped. */
function canonicalString(literal) {
  const unescape = (_, long, short, mark) => mark ?? String.fromCharCode(parseInt(long ?? short, 16));
  return JSON.stringify(literal.slice(1, -1).replace(ESCAPE, unescape));
}

/** A line for each. */
export function inlineCode(html) {
  return Array.from(
    html.matchAll(ELEMENT),
    ([, tag, code]) => `<${tag}>${tag === "script" ? code.replace(STRING, canonicalString) : code}`,
  );
}
