import { createCipheriv, createDecipheriv, createHmac, hkdfSync, randomBytes, timingSafeEqual } from "node:crypto";

const [MOST_REMEMBERED, LONGEST_REMEMBERED] = [4096, 256];
const SHORTEST_SECRET = 32;
const [NONCE_BYTES, TAG_BYTES] = [12, 16];
/** Sealed and signed text begins with this. A new format takes a new prefix, and this one must go on opening. */
const VERSION = "v1.";

export type Purpose = "antiforgery" | "temp-data" | "sign-in" | "kept-upload" | "kept-post" | "form-field";

export interface Opened {
  readonly content: Buffer;
  /** Whether an older secret sealed it. */
  readonly stale: boolean;
}

const signature = (key: Buffer, text: string): string =>
  VERSION + createHmac("sha256", key).update(text).digest("base64url");
const isSame = (a: Buffer, b: Buffer): boolean => a.length === b.length && timingSafeEqual(a, b);

/** Seals and signs with the newest secret, and accepts the older ones. Each purpose has keys of its own. */
export class Keyring {
  readonly #secrets: readonly string[];
  readonly #signatures = new Map<string, string>();
  readonly #keys = new Map<Purpose, Buffer[]>();

  /** `list` is PAGEBIND_SECRET. */
  constructor(list: string | undefined) {
    this.#secrets = (list ?? "").split(",").map((secret) => secret.trim());
    if (this.#secrets.every((secret) => secret.length >= SHORTEST_SECRET)) return;
    throw new Error(
      `PAGEBIND_SECRET ${list ? `holds a secret shorter than ${SHORTEST_SECRET} characters` : "is not set"}. ` +
        `It seals cookies and signs forms. Make one, and keep it:\n\n` +
        `  export PAGEBIND_SECRET=$(node -p "crypto.randomBytes(32).toString('base64url')")\n`,
    );
  }

  #keysFor(purpose: Purpose): Buffer[] {
    let keys = this.#keys.get(purpose);
    if (!keys) {
      keys = this.#secrets.map((secret) => Buffer.from(hkdfSync("sha256", secret, "pagebind", VERSION + purpose, 32)));
      this.#keys.set(purpose, keys);
    }
    return keys;
  }

  /** The nonce, the AES-256-GCM ciphertext and its tag. */
  sealBytes(purpose: Purpose, content: Buffer): Buffer<ArrayBuffer> {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv("aes-256-gcm", this.#keysFor(purpose)[0]!, nonce);
    return Buffer.concat([nonce, cipher.update(content), cipher.final(), cipher.getAuthTag()]);
  }

  /** "v1." and then the sealed bytes in base64url. */
  seal(purpose: Purpose, content: Buffer | string): string {
    return VERSION + this.sealBytes(purpose, Buffer.from(content)).toString("base64url");
  }

  open(purpose: Purpose, sealed: string | undefined): Opened | undefined {
    if (!sealed?.startsWith(VERSION)) return undefined;
    return this.openBytes(purpose, Buffer.from(sealed.slice(VERSION.length), "base64url"));
  }

  openBytes(purpose: Purpose, bytes: Buffer): Opened | undefined {
    if (bytes.length < NONCE_BYTES + TAG_BYTES) return undefined;
    for (const [age, key] of this.#keysFor(purpose).entries()) {
      const decipher = createDecipheriv("aes-256-gcm", key, bytes.subarray(0, NONCE_BYTES));
      decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
      try {
        const content = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
        return { content, stale: age > 0 };
      } catch {
        // Another secret sealed it, or none did.
      }
    }
    return undefined;
  }

  /** A visitor's token is asked for with each form and each post, so the latest signatures are remembered. */
  sign(purpose: "antiforgery", text: string): string {
    const known = this.#signatures.get(text);
    if (known) return known;
    const signed = signature(this.#keysFor(purpose)[0]!, text);
    if (text.length > LONGEST_REMEMBERED) return signed;
    if (this.#signatures.size >= MOST_REMEMBERED) this.#signatures.clear();
    // A key that was cut from a header would keep all of that alive.
    this.#signatures.set(structuredClone(text), signed);
    return signed;
  }

  verify(purpose: "antiforgery", text: string, given: string): boolean {
    const matches = (expected: string) => isSame(Buffer.from(expected), Buffer.from(given));
    const [, ...older] = this.#keysFor(purpose);
    return matches(this.sign(purpose, text)) || older.some((key) => matches(signature(key, text)));
  }
}
