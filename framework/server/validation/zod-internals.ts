// Zod's JSON Schema drops a pattern's flags, and does not say that a value is trimmed or changed before it is checked.
// Only `_zod.def` tells. Without it, a browser would cut or refuse text that the server accepts.

interface Definition {
  readonly type?: string;
  readonly format?: string;
  readonly pattern?: RegExp;
  /** The function of a step that changes the value, such as `trim()`. */
  readonly tx?: unknown;
  /** The first half of a pipe. */
  readonly in?: ZodPart;
  readonly checks?: readonly ZodPart[];
}

export interface ZodPart {
  readonly _zod?: { readonly def: Definition };
}

/** Zod's `trim()` and `toLowerCase()` have no name but their code. A URL is trimmed too. */
const isTrim = ({ tx, format }: Definition): boolean =>
  format === "url" || /^\(?\w+\)? ?=> ?\w+\.(trim|toLowerCase)\(\)$/.test(String(tx));

/** A schema's patterns, and what may change a value before its last check: a mere trim, or anything. */
export function inZod({ _zod }: ZodPart): { patterns: unknown[]; change: "trim" | "any" | undefined } {
  const own = _zod?.def ?? {};
  const steps = [own, ...(own.checks ?? []).map((check) => check._zod?.def ?? {})];
  const lastCheck = steps.findLastIndex(({ tx }) => !tx);
  const changes = steps.slice(0, lastCheck).filter((step) => step.tx ?? isTrim(step));
  const takesAnything = own.type === "catch" || own.in?._zod?.def.type === "transform";
  const change = takesAnything || !changes.every(isTrim) ? "any" : changes.length > 0 ? "trim" : undefined;
  return { patterns: steps.map(({ pattern }) => pattern), change };
}
