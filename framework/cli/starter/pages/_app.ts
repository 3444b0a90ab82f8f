import { defineApp, humanize } from "pagebind";
import { refuseNul } from "pagebind/database";
import { Database } from "./_data/database.ts";

export default defineApp({
  services(services) {
    services.addSingleton(Database, () => Database.open());
  },
  filters: [refuseNul],
  displayName: humanize,
  trustProxy: process.env.BEHIND_PROXY === "true",
});
