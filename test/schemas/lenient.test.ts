// What is taken from a schema's JSON Schema never stops the app, cuts text, or refuses what the server accepts.
import { expect, test, vi } from "vitest";
import { ACCEPTED } from "./pages/_lenient.ts";
import { inputsOf, outcomeOf } from "./requests.ts";

// The script's rules read only the control that they are given, but its modules look for a document as they load.
for (const name of ["document", "Document", "HTMLFormElement"]) vi.stubGlobal(name, class {});
const { problemOf } = await import("../../framework/browser/validation/problem.ts");
vi.unstubAllGlobals();

const inputs = await inputsOf("/Lenient");
const input = (field) => inputs.find(({ name }) => name === field);

/** What the browser script says of this text in this field. */
function scriptsProblem(field, text) {
  const data = Object.entries(input(field)).filter(([name]) => name.startsWith("data-"));
  const camel = (name) => name.slice("data-".length).replace(/-(.)/g, (_, letter) => letter.toUpperCase());
  const dataset = Object.fromEntries(data.map(([name, value]) => [camel(name), value]));
  return problemOf({ name: field, dataset, willValidate: true, validity: { valid: true } }, new Map([[field, [text]]]));
}

test("the server accepts every sample", async () => {
  expect(await outcomeOf("/Lenient", String(new URLSearchParams(ACCEPTED)))).toBe("saved");
});

test.each(Object.entries(ACCEPTED))("so do the input and the script: %s given %j", (field, text) => {
  const { maxlength = Infinity, type } = input(field);
  expect(text.length).toBeLessThanOrEqual(Number(maxlength));
  expect(type).not.toBe("email");
  expect(scriptsProblem(field, text)).toBeUndefined();
});

test.each([
  ["zod.kanji", "abc"],
  ["valibot.kanji", "abc"],
  ["arktype.kanji", "abc"],
  ["zod.counted", "abc"],
  ["zod.trimmed", ""],
  ["zod.trimmed", "1234"],
  ["zod.email", "nobody"],
])("the script still refuses what it can be sure of: %s given %j", (field, text) => {
  expect(scriptsProblem(field, text)).toEqual(expect.any(String));
});
