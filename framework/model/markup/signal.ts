export interface Signal {
  readonly value: unknown;
  peek(): unknown;
}

/** Told by its members, since an app need not have @preact/signals. */
export function isSignal(value: unknown): value is Signal {
  return typeof value === "object" && typeof (value as Signal | null)?.peek === "function" && "value" in value!;
}

export function currentValue(value: unknown): unknown {
  return isSignal(value) ? currentValue(value.value) : value;
}
