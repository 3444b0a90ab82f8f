import { defineApp, humanize } from "pagebind";

export default defineApp({
  displayName: humanize,
  trustProxy: process.env.BEHIND_PROXY === "true",
});
