// Just enough of a browser: cookies, reading a form out of HTML, and submitting it.
import { request } from "node:http";

const USER_AGENT = "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0";
const ENTITIES = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const decode = (text) =>
  text.replace(/&(#?)(\w+);/g, (all, hash, name) =>
    hash ? String.fromCodePoint(Number(`0${name}`)) : (ENTITIES[name] ?? all),
  );

/** The page's form: its action, and each control with its value and the message in the span after it. */
export function readForm(html) {
  const form = { action: "", controls: [] };
  const tags = /<(form|input|select|option|textarea|span)\b((?:"[^"]*"|[^">])*)>([^<]*)/g;
  for (const [, tag, attributeText, text] of html.replace(/<!--.*?-->/gs, "").matchAll(tags)) {
    const attributes = {};
    for (const [, name, value = ""] of attributeText.matchAll(/([\w-]+)(?:="([^"]*)")?/g))
      attributes[name.toLowerCase()] = decode(value);
    const { name, type = tag === "input" ? "text" : tag, value = type === "checkbox" ? "on" : "" } = attributes;
    const last = form.controls.findLast((control) => control.type !== "hidden");

    if (tag === "form") form.action = attributes.action ?? "";
    else if (tag === "span") {
      if (last) last.message ??= decode(text).trim();
    } else if (tag === "option") {
      if ("selected" in attributes) last.value = attributes.value ?? decode(text);
    } else if (tag === "textarea") form.controls.push({ name, type, value: decode(text).replace(/^\r?\n/, "") });
    else if (name) form.controls.push({ name, type, value, checked: "checked" in attributes });
  }
  return form;
}

/** What a browser would post after `typed` (name to text, or to true for a checkbox) was entered. */
export function entries(form, typed = {}) {
  return form.controls.flatMap(({ name, type, value, checked }) => {
    if (type === "hidden") return [[name, value]];
    if (type === "checkbox") return (typed[name] ?? checked) ? [[name, value]] : [];
    return type === "file" ? [] : [[name, typed[name] ?? value]];
  });
}

export class Browser {
  #cookies = new Map();

  constructor(origin) {
    this.origin = origin;
  }

  /** Describes a navigation, for `send` or for wrk. With a body, it is a form post. */
  prepare(path, body, type = "application/x-www-form-urlencoded") {
    const headers = {
      Accept: "text/html",
      "User-Agent": USER_AGENT,
      "Sec-Fetch-Site": "same-origin",
      "Sec-Fetch-Mode": "navigate",
    };
    if (this.#cookies.size) headers.Cookie = [...this.#cookies.values()].join("; ");
    if (body) Object.assign(headers, { Origin: this.origin, "Content-Type": type });
    return { url: this.origin + path, method: body ? "POST" : "GET", headers, body };
  }

  send({ url, method, headers, body }) {
    return new Promise((resolve, reject) => {
      const outgoing = request(
        url,
        {
          method,
          headers: { Connection: "keep-alive", ...headers },
          agent: false,
          signal: AbortSignal.timeout(60_000),
        },
        (response) => {
          for (const line of response.headers["set-cookie"] ?? [])
            this.#cookies.set(line.split("=")[0], line.split(";")[0]);
          response.toArray().then((chunks) => {
            const bytes = Buffer.concat(chunks);
            resolve({
              status: response.statusCode,
              location: response.headers.location,
              text: bytes.toString(),
              bytes: bytes.length,
            });
            outgoing.destroy();
          }, reject);
        },
      );
      outgoing.on("error", reject).end(body);
    });
  }

  /** Opens a page. The form's `path` is where it posts to. */
  async open(path) {
    const { status, text } = await this.send(this.prepare(path));
    if (status !== 200) throw new Error(`GET ${path} answered ${status}`);
    const form = readForm(text);
    const target = new URL(form.action, this.origin + path);
    return { ...form, path: target.pathname + target.search };
  }
}
