import { createHash } from "node:crypto";
import type { Guid } from "pagebind";

/** A double click sends one form twice, and gives one key. After Back, the same form with other values gives another. */
export function formKey(formId: Guid, ...values: unknown[]): string {
  return createHash("sha256")
    .update(JSON.stringify([formId, values]))
    .digest("hex")
    .slice(0, 32);
}
