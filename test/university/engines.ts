import { join } from "node:path";
import Libsql from "libsql";
import { queryPostgres, startPostgres } from "../deployment/servers.ts";

/** Each gives an empty database: the variables that lead an app to it, and a way to run SQL there. */
export const ENGINES = Object.entries({
  async SQLite(folder) {
    const file = join(folder, "data/test.db");
    async function execute(text) {
      const libsql = new Libsql(file);
      libsql.exec(text);
      libsql.close();
    }
    return { env: { DATABASE_FILE: file }, execute, stop: async () => {} };
  },

  async Postgres() {
    const { url, stop } = await startPostgres();
    const execute = (text) => queryPostgres(url, text);
    // Neither the server's settings nor the app's time zone may show in a date.
    await execute("alter database postgres set timezone = 'Asia/Kathmandu'");
    await execute("alter database postgres set datestyle = 'SQL, DMY'");
    return { env: { DATABASE_URL: url, TZ: "Pacific/Kiritimati" }, execute, stop };
  },
});
