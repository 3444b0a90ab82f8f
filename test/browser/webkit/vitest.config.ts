import { join } from "node:path";

export default {
  root: join(import.meta.dirname, "../../.."),
  test: {
    include: ["test/browser/webkit/smoke.ts"],
    globalSetup: "test/support/setup.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
};
