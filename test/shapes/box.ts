/** How the test hands a value to a generated page, and gets back what that bound. */
export const box = { sent: undefined, bound: undefined };

export function valueAt(path) {
  return path().reduce((value, step) => (value instanceof Map ? value.get(step) : value?.[step]));
}
