// The user in an encrypted cookie, as pagebind and Razor Pages keep theirs.
import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { getCookie, setCookie } from "hono/cookie";

const COOKIE = "user";
const LIFETIME = 14 * 86_400_000;
const key = randomBytes(32);

export function signIn(c, user) {
  const iv = randomBytes(12);
  const cipher = createCipheriv("aes-256-gcm", key, iv);
  const text = JSON.stringify({ user, expires: Date.now() + LIFETIME });
  const sealed = Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]);
  setCookie(c, COOKIE, sealed.toString("base64url"), { path: "/", httpOnly: true, sameSite: "Lax" });
}

export function userOf(c) {
  try {
    const sealed = Buffer.from(getCookie(c, COOKIE), "base64url");
    const decipher = createDecipheriv("aes-256-gcm", key, sealed.subarray(0, 12)).setAuthTag(sealed.subarray(-16));
    const { user, expires } = JSON.parse(
      decipher.update(sealed.subarray(12, -16), undefined, "utf8") + decipher.final("utf8"),
    );
    return expires > Date.now() ? user : undefined;
  } catch {
    return undefined;
  }
}
