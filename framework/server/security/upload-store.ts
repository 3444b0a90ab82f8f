import { randomBytes } from "node:crypto";

/** Holds kept uploads between requests. Ids are random, and safe as file names and object keys. */
export interface UploadStore {
  /** Stores a file, which may be dropped after `expires`. False means that there is no room. */
  put(id: string, content: ReadableStream<Uint8Array>, file: { size: number; expires: Date }): Promise<boolean>;
  /** Undefined if the file is gone. */
  get(id: string): Promise<ReadableStream<Uint8Array> | undefined>;
  /** Does nothing if the file is gone. */
  delete(id: string): Promise<void>;
}

/** What an id says of its file, so that a folder can be accounted for by its names alone. */
export interface UploadFacts {
  readonly expires: number;
  readonly size: number;
  /** A hash of who stored it. */
  readonly sender: string;
  readonly isSignedIn: boolean;
}

const V1_ID = /^v1-(\d+)-[\w-]+$/;
const V2_ID = /^v2-(\d+)-(\d+)-([ua])([\da-f]+)-[\w-]+$/;

/** A stored format: "v2", the expiry, the size, "u" (a user) or "a" (anonymous) with the sender, and a random part. */
export function newUploadId({ expires, size, sender, isSignedIn }: UploadFacts): string {
  return ["v2", expires, size, (isSignedIn ? "u" : "a") + sender, randomBytes(16).toString("base64url")].join("-");
}

/** An id of version 1 has only the expiry. Undefined for a name that is no id. */
export function readUploadId(id: string): (Partial<UploadFacts> & { expires: number }) | undefined {
  const [, expires, size, kind, sender] = V2_ID.exec(id) ?? V1_ID.exec(id) ?? [];
  if (expires === undefined) return undefined;
  return { expires: Number(expires), size: size ? Number(size) : undefined, sender, isSignedIn: kind === "u" };
}
