/** What `@Required` refuses. */
export function isMissing(value: unknown): boolean {
  if (typeof value === "string") return value.trim() === "";
  if (value instanceof Set || value instanceof Map) return value.size === 0;
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}
