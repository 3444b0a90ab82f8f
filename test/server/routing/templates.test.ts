import fc from "fast-check";
import { expect, test } from "vitest";
import { linkTo } from "../../../framework/server/routing/links.ts";
import { Router } from "../../../framework/server/routing/router.ts";
import { parseTemplate } from "../../../framework/server/routing/template.ts";

const routerOf = (...templates) =>
  new Router(
    templates.map((template) => ({ name: `/${templates.indexOf(template)}`, file: template, templates: [template] })),
  );

test.each([
  ["{id:int:min(1)}", "/0", undefined],
  ["{id:int}", "/1,000", undefined],
  ["{on:bool}/{n:decimal}", "/TRUE/1.5", { on: "TRUE", n: "1.5" }],
  ["{code:regex(^\\d{{3}}(a|b)$)}", "/123A", { code: "123A" }],
  ["{code:length(2,3):alpha}", "/abcd", undefined],
  ["{name}.{ext?}", "/report", { name: "report" }],
  ["v{major}-{minor}", "/V1-2-3", { major: "1-2", minor: "3" }],
  ["{day:datetime}/{**rest}", "/2024-02-29/a/b%2Fc", { day: "2024-02-29", rest: "a/b/c" }],
  ["{{literal}}/{a=1}", "/%7Bliteral%7D", { a: "1" }],
])("%s matches %s with %j", (template, path, values) => {
  const found = routerOf(template).match(path)?.values;
  expect(found && { ...found }).toEqual(values);
});

test("the most specific route wins", () => {
  const router = routerOf("/{**all}", "/a/{any}", "/a/{id:int}", "/a/7");
  expect(["/a/7", "/a/8", "/a/b", "/b/c"].map((path) => router.match(path).page.file)).toEqual([
    "/a/7",
    "/a/{id:int}",
    "/a/{any}",
    "/{**all}",
  ]);
});

test.each([
  ["{id:itn}", "Did you mean int?"],
  ["{id:range(1)}", "range(1,9)"],
  ["{a}{b}", "put some text after {a}"],
  ["{a?}/b", "must come last"],
  ["{*a}/b", "last segment"],
  ["{a}/{A}", "appears twice"],
  ["{a", "has no partner"],
])("the template %s is refused", (template, advice) => expect(() => parseTemplate(template)).toThrow(advice));

test("any value in a link comes back as it was", () => {
  const router = routerOf("/a/{value}");
  const property = fc.property(
    fc.string({ unit: "grapheme", minLength: 1 }).filter((text) => !/^\.\.?$/.test(text)),
    (value) => {
      const { pathname } = new URL(linkTo(router, { name: "/x", values: {} }, "/0", { value }), "http://localhost");
      expect(router.match(pathname).values.value).toBe(value);
    },
  );
  fc.assert(property, { seed: 3 });
});

test.each([{}, { id: "x" }])("a link with %j names the value that it lacks", (values) => {
  expect(() => linkTo(routerOf("/{id:int}"), { name: "/x", values: {} }, "/0", values)).toThrow(
    "needs a value that fits {id:int}",
  );
});
