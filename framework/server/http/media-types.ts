import { getMimeType, mimes } from "hono/utils/mime";

const OFFICE = "application/vnd.openxmlformats-officedocument";
const OPEN_DOCUMENT = "application/vnd.oasis.opendocument";

/** By a file's ending. Hono's table lacks some that sites often serve. */
const TYPES: Record<string, string> = {
  apng: "image/apng",
  atom: "application/atom+xml",
  doc: "application/msword",
  docx: `${OFFICE}.wordprocessingml.document`,
  flac: "audio/flac",
  geojson: "application/geo+json",
  heic: "image/heic",
  jxl: "image/jxl",
  m3u8: "application/vnd.apple.mpegurl",
  m4a: "audio/mp4",
  m4v: "video/mp4",
  md: "text/markdown; charset=utf-8",
  mkv: "video/matroska",
  mov: "video/quicktime",
  mpd: "application/dash+xml",
  odp: `${OPEN_DOCUMENT}.presentation`,
  ods: `${OPEN_DOCUMENT}.spreadsheet`,
  odt: `${OPEN_DOCUMENT}.text`,
  ogg: "audio/ogg",
  ppt: "application/vnd.ms-powerpoint",
  pptx: `${OFFICE}.presentationml.presentation`,
  rss: "application/rss+xml",
  vcf: "text/vcard; charset=utf-8",
  vtt: "text/vtt; charset=utf-8",
  wav: "audio/wav",
  xls: "application/vnd.ms-excel",
  xlsx: `${OFFICE}.spreadsheetml.sheet`,
  yaml: "application/yaml",
  yml: "application/yaml",
  ...mimes,
};

export function mediaTypeOf(path: string): string {
  return getMimeType(path.toLowerCase(), TYPES) ?? "application/octet-stream";
}
