// Addresses and bytes.
import { fromBase64, toBase64 } from "./base64.ts";
import { scalar } from "./scalars.ts";

/** The values of members that nobody gave an address, whose fields are empty. */
const standIns = /* @__PURE__ */ new WeakSet<URL>();

export const url = scalar<URL>({
  inputType: "text",
  schema: { type: "string", format: "uri" },
  accepted: { description: "Must be an absolute URL that a browser can read." },
  needed: true,
  class: () => URL,
  fallback() {
    const blank = new URL("about:blank");
    standIns.add(blank);
    return blank;
  },
  parse: (text) => (URL.canParse(text) ? new URL(text) : undefined),
  plain: (value) => (standIns.has(value) && value.href === "about:blank" ? "" : String(value)),
});

export const bytes = scalar<Uint8Array>({
  inputType: "text",
  schema: { type: "string", format: "byte", contentEncoding: "base64" },
  accepted: { pattern: "^(?:[A-Za-z\\d+/]{4})*(?:[A-Za-z\\d+/]{2}==|[A-Za-z\\d+/]{3}=)?$" },
  needed: true,
  quoted: true,
  class: () => Uint8Array,
  fallback: () => new Uint8Array(),
  parse: fromBase64,
  plain: toBase64,
});
