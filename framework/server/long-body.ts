import type { ServerResponse } from "node:http";

const MOST_BYTES_A_CHARACTER = 3;
const LARGEST_SPARE = 64 * 1024 * 1024;
const MOST_SPARES = 4;

/** Fresh memory costs a page fault for every 4 kB, which for a long page is more than rendering it did. */
const spares: Buffer[] = [];

/** The bytes of a long page. Given the response that alone will see them, it uses their memory again afterwards. */
export function encodeParts(parts: readonly string[], outgoing: ServerResponse | undefined): Uint8Array | string {
  if (!outgoing) return parts.join("");
  const most = parts.reduce((sum, part) => sum + part.length, 0) * MOST_BYTES_A_CHARACTER;
  const spare = spares.pop();
  const buffer = spare && spare.length >= most ? spare : Buffer.allocUnsafeSlow(most);
  if (buffer.length <= LARGEST_SPARE) outgoing.once("finish", () => spares.length < MOST_SPARES && spares.push(buffer));
  return buffer.subarray(
    0,
    parts.reduce((at, part) => at + buffer.write(part, at), 0),
  );
}
