type HeaderList = Readonly<Record<string, string>>;
type HeaderChanges = Readonly<Record<string, string | false>>;

const NONCE = "{nonce}";

const ALWAYS = {
  "content-security-policy": "base-uri 'self'; object-src 'none'; frame-ancestors 'self'",
  "x-content-type-options": "nosniff",
  // With no-referrer, browsers would post "Origin: null".
  "referrer-policy": "strict-origin-when-cross-origin",
};
const OVER_HTTPS = { "strict-transport-security": "max-age=15552000" };

function withChanges(defaults: HeaderList, changes: HeaderChanges = {}): HeaderList {
  const headers = { ...defaults };
  for (const [name, value] of Object.entries(changes)) {
    if (value === false) delete headers[name.toLowerCase()];
    else headers[name.toLowerCase()] = value;
  }
  return headers;
}

/** The headers that every page and file gets, unless it or middleware sets the same one. */
export class SecurityHeaders {
  readonly usesNonce: boolean;
  readonly #plain: HeaderList;
  readonly #secure: HeaderList;

  constructor(changes: HeaderChanges | undefined) {
    this.#plain = withChanges(ALWAYS, changes);
    this.#secure = withChanges({ ...ALWAYS, ...OVER_HTTPS }, changes);
    this.usesNonce = Object.values(this.#secure).some((value) => value.includes(NONCE));
  }

  for(isSecure: boolean, answer: { readonly nonce: string }): HeaderList {
    const headers = isSecure ? this.#secure : this.#plain;
    if (!this.usesNonce) return headers;
    const filled = Object.entries(headers).map(([name, value]) => [name, value.replaceAll(NONCE, answer.nonce)]);
    return Object.fromEntries(filled);
  }
}
