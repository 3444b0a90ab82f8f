/** The commit of the last release. When it moves on, empty the list below. */
export const RELEASE = "781f3af";

/** The release's tests that fail today because their expected result was wrong. `test` is the name as Vitest prints it. */
export const CORRECTED = [
  ...["name", "tags[0]"].map((field) => ({
    file: "test/schemas/limits.test.ts",
    test: `zod > gives the input for ${field} its limits`,
    reason: "Zod counts an emoji as one character and maxlength counts two, so the attribute cut text that is valid.",
  })),
];
