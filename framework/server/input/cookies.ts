export interface CookieScope {
  readonly path: string;
  readonly secure: boolean;
}

/** Browsers drop a cookie of 4,096 bytes, and nginx by default refuses a response whose headers are that long. */
export const LARGEST_COOKIE = 3000;

/** The request's cookies, and those that the response is to set. Values are the framework's own, and need no escaping. */
export class Cookies {
  /** Set-Cookie lines, by name. */
  outgoing: Map<string, string> | undefined;

  constructor(
    private readonly headers: Headers,
    private readonly scope: CookieScope,
  ) {}

  /** Hono's parser would split the whole header for each name, and would unquote and unescape the value. */
  get(name: string): string | undefined {
    const header = this.headers.get("cookie");
    if (!header) return undefined;
    for (let at = header.indexOf(name); at >= 0; at = header.indexOf(name, at + 1)) {
      const start = at + name.length + 1;
      if (header[start - 1] !== "=" || !(at === 0 || header[at - 1] === " " || header[at - 1] === ";")) continue;
      const end = header.indexOf(";", start);
      return header.slice(start, end < 0 ? undefined : end);
    }
    return undefined;
  }

  /** The names that begin so, the oldest cookie first. */
  namesFrom(prefix: string): string[] {
    const header = this.headers.get("cookie");
    if (!header?.includes(prefix)) return [];
    return header.split(/; */).flatMap((pair) => (pair.startsWith(prefix) ? [pair.split("=")[0]!] : []));
  }

  /** Without `seconds`, it lasts for the browser's session. */
  set(name: string, value: string, seconds?: number): void {
    const lifetime = seconds === undefined ? "" : `; Max-Age=${seconds}`;
    const flags = `; HttpOnly; SameSite=Lax${this.scope.secure ? "; Secure" : ""}`;
    (this.outgoing ??= new Map()).set(name, `${name}=${value}; Path=${this.scope.path}${lifetime}${flags}`);
  }

  delete(name: string): void {
    this.set(name, "", 0);
  }
}
