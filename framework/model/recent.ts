/** Remembers what was worked out for the latest keys. When it is full, it starts afresh. */
export class Recent<Value> {
  readonly #values = new Map<string, Value>();

  constructor(private readonly most: number) {}

  get(key: string, compute: (key: string) => Value): Value {
    const known = this.#values.get(key);
    if (known !== undefined) return known;
    const value = compute(key);
    if (this.#values.size >= this.most) this.#values.clear();
    // A key that was cut from a header would keep all of that alive.
    if (value !== undefined) this.#values.set(structuredClone(key), value);
    return value;
  }
}
