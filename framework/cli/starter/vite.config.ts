import { pagebind } from "pagebind/vite";

export default {
  plugins: [pagebind()],
  // Each test client gets an empty database of its own, and never the real one.
  test: { env: { DATABASE_URL: "", DATABASE_FILE: ":memory:" }, testTimeout: 30_000, hookTimeout: 60_000 },
};
