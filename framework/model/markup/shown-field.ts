// A control cannot always post back what its field holds: it is disabled, say, or has no way to be empty. It is then
// followed by a hidden field that says what it posts while untouched, and which value that stands for.
import { asPosted } from "./posted-text.ts";

/** A stored format: pages stay open across releases. */
const VERSION = "v1.";

/** A scalar's invariant text, the texts of a list's elements, or null for no value. */
export type StoredText = string | null | readonly string[];

export interface Shown {
  readonly posted: readonly string[];
  readonly stored: StoredText;
}

/** Says only that the text's lines end in LF, which a browser posts as CRLF. */
export const LINE_FEEDS = `${VERSION}lf`;

export function writeShown({ posted, stored }: Shown): string {
  return VERSION + JSON.stringify([posted, stored]);
}

const isTexts = (data: unknown): data is string[] =>
  Array.isArray(data) && data.every((item) => typeof item === "string");

export function readShown(text: string): Shown | undefined {
  if (!text.startsWith(VERSION)) return undefined;
  try {
    const [posted, stored] = JSON.parse(text.slice(VERSION.length)) as unknown[];
    const isStored = stored === null || typeof stored === "string" || isTexts(stored);
    return isTexts(posted) && isStored ? { posted, stored } : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a control that holds one value has posted what it would if the user had left it alone. */
export function isUntouched({ posted }: Shown, sent: readonly unknown[]): boolean {
  if (sent.length === 0) return posted.length === 0;
  return sent.every((text) => typeof text === "string" && posted.includes(asPosted(text)));
}
