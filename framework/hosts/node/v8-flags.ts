// V8's flags are no part of Node's stable API. test/hosts/node/v8-flags.test.ts fails if Node no longer has this one.

/** After one large form, V8 would take all of a request's small objects for long-lived, and collect them the slow way. */
export const NO_PRETENURING = "--no-allocation-site-pretenuring";
