// Hidden fields that the visitor can carry but neither read nor change.
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Visitor } from "./antiforgery.ts";
import type { Keyring } from "./keyring.ts";

const LIFETIME = 7 * 24 * 60 * 60_000;

/** A stored format: this, as deflated JSON, sealed for the purpose "form-field". */
interface Envelope {
  /** What it is for, so that one field cannot stand in for another. */
  readonly name: string;
  readonly browser: string;
  /** Empty if nobody was signed in. */
  readonly user: string;
  readonly expires: number;
  readonly content: unknown;
}

/** The name of the message that tells the user. */
export type SealProblem = "sealedChanged" | "sealedExpired" | "sealedForeign";

export type OpenedField =
  | { readonly content: unknown; readonly problem?: undefined }
  | { readonly content?: undefined; readonly problem: SealProblem };

export interface Sealer {
  readonly app: { readonly keyring: Keyring };
  readonly visitor: Visitor;
}

export function sealField({ app, visitor }: Sealer, name: string, content: unknown): string {
  const envelope: Envelope = {
    name,
    browser: visitor.browser,
    user: visitor.userName,
    expires: Date.now() + LIFETIME,
    content,
  };
  return app.keyring.seal("form-field", deflateRawSync(JSON.stringify(envelope)));
}

/** What a user began is theirs in any browser. What was begun with no sign-in is that browser's. */
export function openField({ app, visitor }: Sealer, name: string, sealed: string): OpenedField {
  const opened = app.keyring.open("form-field", sealed);
  const envelope = opened && (JSON.parse(inflateRawSync(opened.content).toString()) as Envelope);
  if (envelope?.name !== name) return { problem: "sealedChanged" };
  const isOwn = envelope.user === "" ? envelope.browser === visitor.browser : envelope.user === visitor.userName;
  if (!isOwn) return { problem: "sealedForeign" };
  return envelope.expires <= Date.now() ? { problem: "sealedExpired" } : { content: envelope.content };
}
