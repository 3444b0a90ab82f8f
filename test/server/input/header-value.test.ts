import { expect, test } from "vitest";
import { preferences } from "../../../framework/server/input/header-value.ts";

test.each([
  ["", []],
  ["de-DE, en", ["de-de", "en"]],
  ["de;q=0.5, fr ; Q=0.7, en", ["en", "fr", "de"]],
  ["de;q=0, en;q=0.1", ["en"]],
  ['text/csv;columns="a,b";q=0.5, application/xml', ["application/xml", "text/csv"]],
])("the preferences of %j are %j", (header, expected) => {
  expect(preferences(header)).toEqual(expected);
});
