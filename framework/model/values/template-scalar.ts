// Template-literal types, such as `usr_${string}`, and Lowercase<string> with its kin.
import { scalar, type Scalar } from "./scalars.ts";

const ANY = "[\\s\\S]*";

/** What may stand between `${` and `}`. OpenAPI gets the pattern, which need not take all that fits. */
const PLACEHOLDERS = {
  string: { pattern: ANY, fits: () => true },
  number: {
    pattern: "-?\\d+(?:\\.\\d+)?",
    fits: (text: string) => text.trim() !== "" && Number.isFinite(Number(text)),
  },
  bigint: { pattern: "-?(?:0|[1-9]\\d*)", fits: (text: string) => /^-?(?:0|[1-9]\d*)$/.test(text) },
  Uppercase: { pattern: "[^a-z]*", fits: (text: string) => text === text.toUpperCase() },
  Lowercase: { pattern: "[^A-Z]*", fits: (text: string) => text === text.toLowerCase() },
  Capitalize: { pattern: `(?![a-z])${ANY}`, fits: (text: string) => text.startsWith(text.charAt(0).toUpperCase()) },
  Uncapitalize: { pattern: `(?![A-Z])${ANY}`, fits: (text: string) => text.startsWith(text.charAt(0).toLowerCase()) },
};

export type Placeholder = keyof typeof PLACEHOLDERS;

export const isPlaceholder = (name: string): name is Placeholder => Object.hasOwn(PLACEHOLDERS, name);

/** As in TypeScript, a placeholder ends at the first place where it can. So no text makes this slow. */
function fits(text: string, texts: readonly string[], placeholders: readonly Placeholder[]): boolean {
  const [head, tail] = [texts[0]!, texts.at(-1)!];
  if (text.length < head.length + tail.length || !text.startsWith(head) || !text.endsWith(tail)) return false;
  let rest = text.slice(head.length, text.length - tail.length);
  for (const [i, placeholder] of placeholders.slice(0, -1).entries()) {
    const next = texts[i + 1]!;
    const end = next === "" && rest !== "" ? 1 : rest.indexOf(next);
    if (end < 0 || rest === "" || !PLACEHOLDERS[placeholder].fits(rest.slice(0, end))) return false;
    rest = rest.slice(end + next.length);
  }
  return PLACEHOLDERS[placeholders.at(-1)!].fits(rest);
}

/** `texts` stand before, between and after the placeholders. */
export function template(texts: readonly string[], placeholders: readonly Placeholder[]): Scalar<string> {
  const literals = texts.map((text) => text.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&"));
  const pattern = placeholders.map((name, i) => PLACEHOLDERS[name].pattern + literals[i + 1]!).join("");
  return scalar({
    inputType: "text",
    schema: { type: "string" },
    accepted: { pattern: `^${literals[0]!}${pattern}$` },
    needed: true,
    fallback: () => "",
    parse: (text) => (fits(text, texts, placeholders) ? text : undefined),
    plain: String,
  });
}
