/** V8 keeps a joined string as a tree of its pieces until it is sliced. One piece is cheaper to keep, and to join again. */
export function flat(text: string): string {
  return ` ${text}`.slice(1);
}
