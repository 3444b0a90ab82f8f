// An answer that is a file.
import { create } from "../dom.ts";

/** What browsers show by themselves. They save any other type. */
const SHOWN = /^(text\/(html|plain|css|javascript)|image|audio|video)|[/+](json|xml)(;|$)|\/pdf/;

const dispositionOf = (answer: XMLHttpRequest): string => answer.getResponseHeader("content-disposition") ?? "";

export const isDownload = (answer: XMLHttpRequest): boolean =>
  /^(?!inline)[\w-]+\s*(;|$)/i.test(dispositionOf(answer)) || !SHOWN.test((answer.response as Blob).type);

/** Takes one character for each byte, with or without percent signs. Bytes that are no UTF-8 are Latin-1. */
function decoded(text: string): string {
  const bytes = unescape(text);
  try {
    return decodeURIComponent(escape(bytes));
  } catch {
    return bytes;
  }
}

/** By RFC 6266, and the encoded words of mail, which browsers read too. With neither, the URL names the file. */
function nameOf(answer: XMLHttpRequest): string {
  const parameters: Record<string, string> = {};
  for (const [, name, quoted, bare] of dispositionOf(answer).matchAll(/([\w*]+)\s*=\s*(?:"((?:\\.|[^"])*)"|([^;]*))/g))
    parameters[name!.toLowerCase()] ??= quoted?.replace(/\\(.)/g, "$1") ?? bare!.trim();
  const plain = parameters.filename?.replace(/=\?[\w-]+\?([bq])\?(.*?)\?=/gi, (_, kind: string, text: string) =>
    /b/i.test(kind) ? atob(text) : text.replaceAll("_", " ").replaceAll("=", "%"),
  );
  const extended = /'.*?'(.+)/.exec(parameters["filename*"] ?? "")?.[1];
  return decoded(extended ?? (plain || new URL(answer.responseURL).pathname.split("/").pop()!));
}

export function saveOrOpen(answer: XMLHttpRequest): void {
  const link = create("a", { href: URL.createObjectURL(answer.response as Blob) });
  if (isDownload(answer)) link.download = nameOf(answer);
  link.click();
}
