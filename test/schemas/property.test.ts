import fc from "fast-check";
import { createClient } from "pagebind/testing";
import { describe, expect, test } from "vitest";
import { posting } from "../support/requests.ts";
import { box } from "./box.ts";
import { controlsOf, formsOf } from "./forms.ts";
import { SCHEMAS } from "./generate.ts";
import { isUnreadable, LIBRARIES } from "./kinds.ts";

const client = await createClient();
const pages = import.meta.glob("./pages/Generated/*.page.tsx", { eager: true });
const RUNS = { seed: 1, numRuns: 25 * Number(process.env.PROPERTY_RUNS ?? 1) };
const CASES = Object.keys(LIBRARIES).flatMap((library) => SCHEMAS.map((type, i) => [library + i, type]));

describe.each(CASES)("%s", (name, type) => {
  const url = `/Generated/${name}`;
  const { schema } = pages[`./pages${url}.page.tsx`];
  const forms = fc.constantFrom(2, 40).chain((care) => formsOf(type, "Input", care));
  const holds = (check) => fc.assert(fc.asyncProperty(forms, check), RUNS);

  async function judged(sent) {
    if (isUnreadable(sent)) return { isValid: false };
    const { issues, value } = await schema["~standard"].validate(sent);
    return issues ? { isValid: false } : { isValid: true, value };
  }

  async function outcomeOf(request) {
    box.errors = undefined;
    await request();
    return Object.keys(box.errors).length > 0 ? { isValid: false } : { isValid: true, value: box.seen };
  }

  test("a form is valid exactly when the schema accepts it, the handler sees the output, and the text comes back", () =>
    holds(async ({ fields, sent }) => {
      box.controls = fields.map(([field]) => [field, "text"]);
      let html;
      const post = async () =>
        (html = await (await client.fetch(url, posting(String(new URLSearchParams(fields))))).text());
      expect(await outcomeOf(post), JSON.stringify(box.errors)).toStrictEqual(await judged(sent));
      const shown = [...html.matchAll(/<input type="text"[^>]* value="([^"]*)"/g)].map(([, text]) => text);
      expect(shown).toEqual(fields.map(([, text]) => text));
    }));

  test("so is JSON", () =>
    holds(async (form) => {
      fc.pre(!isUnreadable(form.sent));
      const sent = JSON.parse(JSON.stringify(form.sent), (_, value) =>
        /:00\.000Z$/.test(value) && typeof value === "string" ? new Date(value) : value,
      );
      box.controls = [];
      const post = () => client.fetch(`${url}?handler=Data`, posting(JSON.stringify(sent), "application/json"));
      expect(await outcomeOf(post), JSON.stringify(box.errors)).toStrictEqual(await judged(sent));
    }));

  test("an output that is shown and saved untouched stays as it is", () =>
    holds(async ({ sent }) => {
      const stored = await judged(sent);
      fc.pre(stored.isValid);
      box.stored = stored.value;
      box.controls = controlsOf(type, "Input", stored.value);
      expect(
        await outcomeOf(async () => (await client.open(url)).press("Save")),
        JSON.stringify(box.errors),
      ).toStrictEqual(stored);
    }));
});
