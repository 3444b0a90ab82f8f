// Zod's JSON Schema drops a pattern's flags, and does not say that text is trimmed or changed before it is matched.
// Only `_zod.def` tells. Without it, a browser would refuse text that the server accepts.

interface Definition {
  readonly check?: string;
  readonly pattern?: RegExp;
  readonly checks?: readonly ZodPart[];
}

export interface ZodPart {
  readonly _zod?: { readonly def: Definition };
}

/** Whether the patterns in a schema's JSON Schema say what it does with the text that is typed. */
export function hasExactPatterns({ _zod }: ZodPart): boolean {
  const { check, pattern, checks = [] } = _zod?.def ?? {};
  return check !== "overwrite" && !/[ims]/.test(pattern?.flags ?? "") && checks.every(hasExactPatterns);
}
