/** The commit of the last release. When it moves on, empty the list below. */
export const RELEASE = "781f3af";

/** The release's tests that fail today because their expected result was wrong. `test` is the name as Vitest prints it. */
export const CORRECTED = [
  {
    file: "test/server/steps/steps.test.ts",
    test: "a handler that the steps are not meant for runs at any step, and loses nothing",
    reason: "A draft handler was told that the post was valid while it dropped text that could not be read.",
  },
];
