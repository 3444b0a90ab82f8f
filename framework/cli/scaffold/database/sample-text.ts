// Text that matches a regular expression, for a generated test to type.

const ATOM =
  /\((?:\?(?:[:=!]|<[=!]|<\w+>))?|\[(?:\\.|[^\]\\])*\]|\\(?:[pP]\{[^}]*\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)|./suy;
const QUANTIFIER = /(?:[?*+]|\{(\d+)(?:,(\d*))?\})\??/y;
const CHARACTERS = [..."aA1", ...Array.from({ length: 0x2000 }, (_, code) => String.fromCharCode(code + 0x20))];

/** Takes the first of each choice, and repeats `times` where it may. A lookaround is passed over, so check the result. */
export function textMatching({ source, flags }: RegExp, times: number): string {
  let at = 0;
  const take = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const match = pattern.exec(source);
    at += match?.[0].length ?? 0;
    return match;
  };
  const atom = (token: string): string => {
    if (!token.startsWith("(")) {
      if (/^([$^]|\\[bB\d])$/.test(token)) return "";
      const pattern = new RegExp(`^${token}$`, flags.replace(/[gy]/g, ""));
      return CHARACTERS.find((character) => pattern.test(character)) ?? "";
    }
    const inside = alternatives();
    at++;
    return /[=!]$/.test(token) ? "" : inside;
  };
  const alternatives = (): string => {
    const options = [""];
    while (at < source.length && source[at] !== ")") {
      const token = take(ATOM)![0];
      if (token === "|") options.push("");
      else {
        const text = atom(token);
        const [sign = "?", fewest, most = fewest] = take(QUANTIFIER) ?? [];
        const count = sign.startsWith("?")
          ? 1
          : Math.min(Math.max(times, Number(fewest ?? 1)), Number(most || Infinity));
        options.push(options.pop()! + text.repeat(count));
      }
    }
    return options[0]!;
  };
  return alternatives();
}
