import { defineApp, humanize } from "pagebind";
import { Database } from "./_data/database.ts";
import { refuseNul } from "./_data/records.ts";
import { ContactRepository } from "./Contacts/ContactRepository.ts";

export default defineApp({
  services(services) {
    services.addSingleton(Database, () => Database.open());
    services.addSingleton(ContactRepository);
  },
  filters: [refuseNul],
  displayName: humanize,
  trustProxy: process.env.BEHIND_PROXY === "true",
});
