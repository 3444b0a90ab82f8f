/** The commit of the last release. When it moves on, empty the list below. */
export const RELEASE = "781f3af";

/** The release's tests that fail today because their expected result was wrong. `test` is the name as Vitest prints it. */
export const CORRECTED = [
  {
    file: "test/server/steps/steps.test.ts",
    test: "a handler that the steps are not meant for runs at any step, and loses nothing",
    reason: "A draft handler was told that the post was valid while it dropped text that could not be read.",
  },
  {
    file: "test/server/security/kept-posts.test.ts",
    test: "the store holds it sealed",
    reason:
      "A kept post was written as JSON, up to six times its size, which could use up the heap. It is now version 2.",
  },
  {
    file: "test/server/security/kept-posts.test.ts",
    test: "if the store has no room, the page says that the post is lost",
    reason: "A full store cost the visitor their text. A short post now waits in its cookie.",
  },
];
