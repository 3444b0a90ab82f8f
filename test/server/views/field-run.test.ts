import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { posting } from "../../support/requests.ts";

const client = await createClient();
const BODIES = [
  undefined,
  "Lines[0].Name=&Lines[0].Count=10&Lines[1].Name=+a+&Lines[1].Price=2,5",
  "Lines[0].Name=%22",
];

test("a label, an input and a message that are written as one are what they would be apart, whatever came before", async () => {
  for (const culture of ["en-US", "de-DE", "en-US"]) {
    for (const body of [...BODIES, ...BODIES]) {
      const html = async (headers) =>
        (await client.fetch(`/Runs?culture=${culture}`, body ? posting(body, undefined, headers) : { headers })).text();
      const together = await html({});
      expect(together).toContain('name="Lines[0].Count"');
      expect(together).toBe(await html({ "x-apart": "1" }));
    }
  }
});
