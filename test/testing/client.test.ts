import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import FieldsModel from "../app/Fields.page.tsx";
import ResultsModel from "../app/Results.page.tsx";

const page = await (await createClient()).open("/Fields");

test.each([
  [{ "Rows[0].Nmae": "x" }, 'The page has no field "Rows[0].Nmae".\nDid you mean "Rows[0].Name"?'],
  [{ __RequestVerificationToken: "x" }, "The page has no field"],
  [{ Size: "tiny" }, '"Size" has no choice "tiny". It has: small, large, huge.'],
  [{ n: [1, 2] }, "takes one value"],
])("filling %j is refused", (values, message) => expect(() => page.fill(values)).toThrow(message));

test("a button that is not there is refused", () => expect(page.press("Sav")).rejects.toThrow('Did you mean "Save"?'));

test("a page model can be constructed and tested alone", () => {
  const fields = new FieldsModel();
  fields.onPostObject();
  expect(fields.modelState.errors).toEqual({ "rows[1].quantity": ["Taken."], Elsewhere: ["Unseen."] });
  expect(new ResultsModel().onGetToPage("q")).toMatchObject({ status: 302, outcome: { page: "./Bind" } });
  expect(() => fields.httpContext).toThrow("pagebind/testing");
});
