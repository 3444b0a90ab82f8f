// What a browser makes of a text on its way from a page into a post.
import { replaceEach } from "../replace-each.ts";

export const withCrLf = (text: string): string => replaceEach(text, /\r?\n|\r/g, "\r\n");

/** For a text that the server wrote into the page. */
export function asPosted(text: string): string {
  return withCrLf(replaceEach(text.toWellFormed(), "\0", "\ufffd"));
}

/** Chromium posts the domains of an e-mail input in ASCII; Firefox leaves them. */
export function withAsciiDomains(addresses: string): string {
  return addresses.replace(/(?<=@)[^@,]*[^\0-~][^@,]*/g, (domain) =>
    URL.canParse(`http://${domain}`) ? new URL(`http://${domain}`).hostname : domain,
  );
}
