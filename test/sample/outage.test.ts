import { sql } from "kysely";
import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { Database } from "../../pages/_data/database.ts";

/** The sample, with a database that refuses to write until `mend` is called. */
async function readOnlySample() {
  const logged = [];
  const client = await createClient({ logger: { error: (error) => logged.push(error.message) } });
  const db = client.services.get(Database);
  await sql`pragma query_only = on`.execute(db);
  return { client, logged, mend: () => sql`pragma query_only = off`.execute(db) };
}

test("a form that cannot be saved comes back with its text, and is saved when it is sent again", async () => {
  const { client, logged, mend } = await readOnlySample();
  const form = await client.open("/Employees/Edit/1");
  const refused = await form.fill({ Name: "Renamed" }).press("Save");
  expect([refused.status, refused.value("Name")]).toEqual([503, "Renamed"]);
  expect(refused.text).toContain("may not have been saved");
  expect(logged).toEqual([expect.stringContaining("is read-only")]);
  await mend();
  await refused.press("Save");
  expect((await client.open("/Employees")).text).toContain("Renamed");
});

test("an API gets a 503 problem, which says nothing of the cause", async () => {
  const { client } = await readOnlySample();
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: '{"Name":"Rope","Price":1}' };
  const problem = await (await client.fetch("/api/products", init)).json();
  expect(problem).toEqual({ type: "about:blank", title: "Service Unavailable", status: 503 });
});
