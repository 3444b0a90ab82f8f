import { expect, test } from "vitest";
import { NO_PRETENURING } from "../../../framework/hosts/node/v8-flags.ts";
import { ROOT, run } from "../../support/processes.ts";

test("this Node's V8 has the flag", async () =>
  expect(await run([NO_PRETENURING, "-p", "1"], ROOT)).toEqual({ code: 0, output: "1\n" }));
