const LONG = 16_384;

/**
 * `replaceAll` for text that a visitor sent. V8 keeps what `replaceAll` gives as a tree, which takes 64 bytes for each
 * match, so 4 MB of line ends would use up a heap of 256 MB. The pattern may have no groups, and the replacement no "$".
 */
export function replaceEach(text: string, pattern: string | RegExp, replacement: string): string {
  return text.length < LONG ? text.replaceAll(pattern, replacement) : text.split(pattern).join(replacement);
}
