// pagebind/database. It needs kysely, and libsql for SQLite or pg for Postgres.
export { SqlDatabase } from "./database/sql-database.ts";
export type { Migration } from "./database/migrations/files.ts";

// What scaffolded repositories and pages call.
export { jsonWith } from "./database/records/json.ts";
export { byDigits, byText, byValue, choicesFrom, MOST_CHOICES, pageOf } from "./database/records/listing.ts";
export type { Listing, ListRequest } from "./database/records/listing.ts";
export { deleteUnlessUsed, formKey, refuseNul, titleFrom } from "./database/records/records.ts";
export type { Bookkeeping, EveryMember } from "./database/records/records.ts";
