/** What tests and pages hand each other, so that values are compared as they are and not as JSON. */
export const box = { stored: undefined, seen: undefined, errors: undefined, controls: [] };
