// Without Buffer, since the browser needs these too.

export function toBase64(bytes: Uint8Array): string {
  let binary = "";
  for (let at = 0; at < bytes.length; at += 8192) binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(binary);
}

/** It may be broken into lines. A space within a line is refused, since it is a "+" that a URL has lost. */
export function fromBase64(text: string): Uint8Array | undefined {
  const joined = text
    .split("\n")
    .map((line) => line.trim())
    .join("");
  if (joined.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(joined.replace(/==?$/, ""))) return undefined;
  const binary = atob(joined);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return bytes;
}
