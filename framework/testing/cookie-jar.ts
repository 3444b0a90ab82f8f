// The cookies of one visitor, kept and sent as RFC 6265 says. Browsers count localhost as secure.
interface Cookie {
  readonly name: string;
  readonly value: string;
  readonly path: string;
  readonly expires: number;
}

type Attributes = ReadonlyMap<string, string>;

const LARGEST_COOKIE = 4096;

function splitAtEquals(text: string): [before: string, after: string] {
  const [before = "", ...after] = text.split("=");
  return [before.trim(), after.join("=").trim()];
}

function expiryOf(attributes: Attributes): number {
  const maxAge = attributes.get("max-age") ?? "";
  if (/^[+-]?\d+$/.test(maxAge)) return Date.now() + Number(maxAge) * 1000;
  // Date.parse alone would also find a date in "0".
  const expires = attributes.get("expires") ?? "";
  const time = /\d:\d\d?:\d/.test(expires) ? Date.parse(expires) : NaN;
  return Number.isNaN(time) ? Infinity : time;
}

function isRefused({ name, value }: Cookie, attributes: Attributes, url: URL): boolean {
  const domain = attributes.get("domain")?.replace(/^\./, "").toLowerCase();
  const needsSecure = /^__(secure|host)-/i.test(name) || attributes.get("samesite")?.toLowerCase() === "none";
  if (name.length + value.length > LARGEST_COOKIE || name + value === "") return true;
  if (domain && domain !== url.hostname) return true;
  if (needsSecure && !attributes.has("secure")) return true;
  return /^__host-/i.test(name) && (attributes.get("path") !== "/" || Boolean(domain));
}

function isUnder(pathname: string, path: string): boolean {
  return pathname === path || pathname.startsWith(path.endsWith("/") ? path : `${path}/`);
}

export class CookieJar {
  readonly #cookies = new Map<string, Cookie>();

  /** Takes one Set-Cookie line of the answer from `url`. */
  keep(line: string, url: URL): void {
    const [pair = "", ...rest] = line.split(";");
    const [name, value] = splitAtEquals(pair.includes("=") ? pair : `=${pair}`);
    const attributes = new Map(rest.map(splitAtEquals).map(([key, text]) => [key.toLowerCase(), text]));
    const folder = url.pathname.replace(/\/[^/]*$/, "") || "/";
    const path = attributes.get("path")?.startsWith("/") ? attributes.get("path")! : folder;
    const cookie = { name, value, path, expires: expiryOf(attributes) };
    if (isRefused(cookie, attributes, url)) return;
    const key = `${name};${path}`;
    // In Chromium a cookie whose value changes counts as new, and so is sent after the others.
    if (this.#cookies.get(key)?.value !== value || cookie.expires <= Date.now()) this.#cookies.delete(key);
    if (cookie.expires > Date.now()) this.#cookies.set(key, cookie);
  }

  /** The Cookie header of a request to `url`. */
  headerFor({ pathname }: URL): string {
    return [...this.#cookies.values()]
      .filter(({ path, expires }) => expires > Date.now() && isUnder(pathname, path))
      .sort((a, b) => b.path.length - a.path.length)
      .map(({ name, value }) => (name ? `${name}=${value}` : value))
      .join("; ");
  }
}
