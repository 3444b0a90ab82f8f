import { isUtf8 } from "node:buffer";
import { Refusal } from "../../../model/request/limits.ts";
import { charsetNamed, decode } from "../charset.ts";
import { parseHeaderValue } from "../header-value.ts";
import { malformed } from "./part-parser.ts";

export interface PartHeaders {
  readonly name: string;
  /** Undefined for a text part; empty for a file input that was left empty. */
  readonly fileName: string | undefined;
  readonly type: string;
  readonly charset: string | undefined;
  readonly isBase64: boolean;
}

const bytesOf = (text: string): Buffer => Buffer.from(text, "latin1");
const byteOf = (_: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));

/** A parameter as browsers write it, as .NET does (=?utf-8?B?...?=), or as RFC 8187 says (name*=utf-8''...). */
function parameter(parameters: ReadonlyMap<string, string>, name: string): string | undefined {
  const [, label, escaped] = /^([\w-]+)'[^']*'(.*)$/.exec(parameters.get(`${name}*`) ?? "") ?? [];
  if (label) return decode(bytesOf(escaped!.replace(/%([\da-f]{2})/gi, byteOf)), charsetNamed(label)).text;
  const raw = parameters.get(name);
  if (raw === undefined) return undefined;
  const word = /^=\?utf-8\?B\?([\w+/=]*)\?=$/i.exec(raw)?.[1];
  const bytes = word === undefined ? bytesOf(raw.replace(/%(22|0D|0A)/g, byteOf)) : Buffer.from(word, "base64");
  return decode(bytes, isUtf8(bytes) ? "utf-8" : "windows-1252").text;
}

function withoutFolders(fileName: string): string {
  const last = fileName.slice(Math.max(fileName.lastIndexOf("/"), fileName.lastIndexOf("\\")) + 1);
  const name = last.replace(/\p{Cc}/gu, "");
  return fileName !== "" && /^\.*$/.test(name) ? "file" : name;
}

/** `headers` holds one character for each byte, under lower-case names. */
export function readPartHeaders(headers: ReadonlyMap<string, string>): PartHeaders {
  const { parameters } = parseHeaderValue(headers.get("content-disposition") ?? "");
  const name = parameter(parameters, "name");
  if (name === undefined) throw malformed("a part has no name in its Content-Disposition");
  const encoding = headers.get("content-transfer-encoding")?.trim().toLowerCase() ?? "binary";
  if (!["binary", "7bit", "8bit", "base64"].includes(encoding)) {
    throw new Refusal(400, "A part's Content-Transfer-Encoding is not supported. Send it as binary or base64.");
  }
  const fileName = parameter(parameters, "filename");
  const type = headers.get("content-type")?.trim() || "application/octet-stream";
  return {
    name,
    fileName: fileName && withoutFolders(fileName),
    type,
    charset: parseHeaderValue(type).parameters.get("charset"),
    isBase64: encoding === "base64",
  };
}
