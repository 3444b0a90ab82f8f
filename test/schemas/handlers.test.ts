import { expect, test } from "vitest";
import { multipart, MULTIPART } from "../support/requests.ts";
import { JSON_TYPE, outcomeOf, XML_TYPE } from "./requests.ts";

const required = (name) => [`The ${name} field is required.`];
const post = (handler, body, type) => outcomeOf(`/Handlers?handler=${handler}`, body, type);

test.each([
  ["Search", "", { page: 1, sort: "date", ids: [] }],
  ["Search", "page=&sort=size&exact=yes&ids=a,b", { page: 1, sort: "date", exact: true, ids: ["a", "b"] }],
  ["Search", "page=2&sort=name&from=2024-02-29", { page: 2, sort: "name", from: new Date("2024-02-29"), ids: [] }],
  ["Search", "page=two&sort=size", { errors: { page: ["The value 'two' is not valid for page."] } }],
  ["Page", "page=two", { page: 1, q: undefined }],
  ["Page", "page=3&q=+ab+", { page: 3, q: "ab" }],
  ["Page", "q=a", { errors: { q: ["Too small: expected string to have >=2 characters"] } }],
])("a query is coerced, defaulted and caught: %s given %s", async (handler, query, expected) => {
  expect(await outcomeOf(`/Handlers?handler=${handler}&${query}`)).toStrictEqual(expected);
});

test.each([
  [
    "name=root&email=a@example.com&age=1&password=a&again=b",
    { name: ["That name is taken."], again: ["They differ."] },
  ],
  [
    "name=&email=&age=&password=&again=",
    { name: required("name"), email: ["Enter your address."], age: ["Enter a number."] },
  ],
  [
    "name=a&email=a&age=x&height=y&password=&again=",
    { email: ["Enter your address."], age: ["Enter a number."], height: ["The value 'y' is not valid for height."] },
  ],
])("every field has its message at once, the author's where there is one: %s", async (body, errors) => {
  expect(await post("Account", body)).toEqual({ errors });
});

test.each([
  ["Tree", "name=+aa&children[0].name=bb+", { name: "aa", children: [{ name: "bb", children: [] }] }],
  [
    "Tree",
    "name=aa&children.index=k&children[k].children[0].name=cc",
    { errors: { "children[k].name": required("name") } },
  ],
  ["Renamed", "first=Ann&last=Lee&name=x", { name: "Ann Lee" }],
  ["Valibot", "name=Ann&size=big&news=on", { name: "Ann", size: 3, news: true }],
  ["Valibot", "name=root", { errors: { name: ["That name is taken."] } }],
  ["Valibot", "name=", { errors: { name: required("name") } }],
  ["Arktype", "name=Ann&nickname=&size=&price=1.5", { name: "Ann", size: 3, price: 1.5 }],
  [
    "Arktype",
    "name=&size=big",
    { errors: { name: required("name"), size: ["The value 'big' is not valid for size."], price: required("price") } },
  ],
  ["Rows", "[0].Code=+a&[1].Code=b", ["A", "B"]],
  ["Rows", "[0].Code=a&[1].Code=", { errors: { "[1].Code": required("Code") } }],
])("the handler sees the output: %s given %s", async (handler, body, expected) => {
  expect(await post(handler, body)).toStrictEqual(expected);
});

test("a declared class lends its labels, initialisers, rules and narrower types", async () => {
  expect(await post("Class", "name=+Ann")).toEqual({ name: "Ann", stars: 1 });
  expect(await post("Class", "name=&stars=1.5")).toEqual({
    errors: { name: required("Full name"), stars: ["The value '1.5' is not valid for stars."] },
  });
  expect(await post("Class", "name=Ann&stars=6")).toEqual({
    errors: { stars: ["The field stars must be between 1 and 5."] },
  });
});

test("a schema only checks if its output does not fit, or would drop a member of a class", async () => {
  expect(await post("Unfit", "code=012")).toBe("012");
  expect(Object.keys((await post("Unfit", "code=1")).errors)).toEqual(["code"]);
  expect(await post("Wider", "name=+Ann&note=kept")).toEqual({ name: " Ann", note: "kept" });
});

test("tryUpdateModel runs a member's schema on what is sent, and keeps what is not", async () => {
  const stored = { Role: "admin", Words: ["a"], Options: { theme: "light", size: 7 } };
  expect(await post("Update", "Options.theme=+dark")).toEqual({ ...stored, Options: { theme: "dark", size: 7 } });
  expect(await post("Update", "Words=b,c")).toEqual({ ...stored, Words: ["b", "c"] });
});

test("a schema gets files", async () => {
  const file = (name, content) => [`name="${name}"; filename="${content}.txt"`, content];
  const upload = (...parts) => post("Upload", multipart(...parts), MULTIPART);
  expect(await upload(file("photo", "a"), file("more", "b"), file("more", "c"))).toEqual(["a.txt", "b.txt", "c.txt"]);
  expect(await upload(file("photo", "large"))).toEqual({ errors: { photo: ["Too large."] } });
  expect(await upload(file("more", "b"))).toEqual({ errors: { photo: required("photo") } });
});

test.each([
  [JSON_TYPE, '{"note":"","tags":["a"],"terms":true}', { role: "guest", note: "", tags: ["A"], terms: true }],
  [
    JSON_TYPE,
    '{"role":null}',
    { errors: Object.fromEntries(["role", "note", "tags", "terms"].map((name) => [name, required(name)])) },
  ],
  [
    XML_TYPE,
    "<a><tags>a</tags><tags>b</tags><terms>true</terms></a>",
    { role: "guest", note: null, tags: ["A", "B"], terms: true },
  ],
  [XML_TYPE, "<a><role>admin</role></a>", { errors: { terms: required("terms") } }],
])("a body of %s gives the schema what it says: %s", async (type, body, expected) => {
  expect(await post("Document", body, type)).toStrictEqual(expected);
});
