/** Code that stands in a view's source: an event attribute, a script URL, the text of a script. No stored data can be one. */
export class Authored {
  constructor(readonly value: unknown) {}

  toString(): string {
    return String(this.value);
  }
}
