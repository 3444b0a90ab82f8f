import { describe, expect, test } from "vitest";
import { documented, inputsOf, JSON_TYPE, outcomeOf } from "./requests.ts";

const inputs = await inputsOf("/Limits");
const VALID = {
  name: "Ann",
  age: 18,
  email: "a@example.com",
  code: "x1",
  anyCase: "X1",
  trimmed: " x1 ",
  note: "",
  tags: ["a"],
};

describe.each([
  ["zod", "put"],
  ["valibot", "patch"],
  ["arktype", "post"],
])("%s", (library, method) => {
  const input = (field) => inputs.find(({ name }) => name === `${library}.${field}`);

  test.each([
    [
      "name",
      {
        "data-val-maxlength-max": "5",
        "data-val-minlength-min": "2",
        "data-val-required": "The name field is required.",
      },
    ],
    ["age", { type: "number", "data-val-range-min": "18", "data-val-range-max": "99" }],
    ["email", { type: "email", "data-val-email": expect.any(String) }],
    ["code", { "data-val-regex-pattern": "^x\\d$" }],
    ["tags[0]", { "data-val-maxlength-max": "3" }],
  ])("gives the input for %s its limits", (field, attributes) => {
    expect(input(field)).toMatchObject(attributes);
  });

  test("gives an input a maxlength if the library counts an emoji as the input does", () => {
    expect(input("name").maxlength).toBe(library === "zod" ? undefined : "5");
  });

  test("has the browser refuse nothing that the schema takes", () => {
    expect(input("anyCase")).not.toHaveProperty("data-val-regex");
    expect(input("trimmed")).not.toHaveProperty("data-val-regex");
    expect(input("note")).not.toHaveProperty("data-val-required");
  });

  test("has OpenAPI allow what the server does", async () => {
    const allows = await documented("/Api/Limits", method);
    const wrong = [
      { name: "A" },
      { name: "Annabel" },
      { name: undefined },
      { age: 17 },
      { age: 18.5 },
      { code: "y" },
      { tags: ["long"] },
      { tags: ["a", "b", "c"] },
    ];
    for (const change of [{}, ...wrong]) {
      const body = JSON.stringify({ ...VALID, ...change });
      const { errors } = await outcomeOf("/Api/Limits", body, JSON_TYPE, method.toUpperCase());
      const isRight = !wrong.includes(change);
      expect([!errors, allows(JSON.parse(body))], body).toEqual([isRight, isRight]);
    }
  });
});
