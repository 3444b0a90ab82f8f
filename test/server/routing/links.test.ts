import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";

const client = await createClient({ origin: "https://school.example/" });

const hrefOf = ({ html }, text) => new RegExp(`href="([^"]*)">${text}<`).exec(html)![1]!.replaceAll("&amp;", "&");

test.each([
  ["/top?q=a%26b&q=&x%22=1", "Same", "/Listing/top?q=a%26b&q=&x%22=1"],
  ["?PAGE=3&Tags[0]=a&tagsoup=1&handler=Find", "Next", "/Listing?tagsoup=1&handler=Find&page=4#top"],
  ["/top?q=1&handler=Find", "Other", "/Rows?q=1"],
  ["?q=1", "Reset", "/Listing?page=1"],
])("on /Listing%s, the link %s leads to %s", async (rest, text, url) =>
  expect(hrefOf(await client.open(`/Listing${rest}`), text)).toBe(url),
);

test("a GET form keeps the query that its own fields and values do not replace", async () => {
  const page = await client.open("/Listing?search=old&tags[0]=a&page=3&size=5&off=old&late=old&sort=Age&q=%22%3E&q=2");
  const { url } = await page.fill({ Search: "new", Tags: [] }).press("Filter");
  expect(url).toBe("/Listing?Search=new&Tags=&Tags=&late=new&off=old&sort=Age&q=%22%3E&q=2&size=10");
  expect((await page.press("Again")).url).toContain("?search=old&tags%5B0%5D=a&page=3&");
});

test("a button's value overrides the kept one, which is then dropped", async () => {
  const sorted = await (await client.open("/Listing?sort=Age")).press("By name");
  expect(sorted.url).toContain("sort=Name&sort=Age");
  expect((await sorted.press("Filter")).url.match(/sort=\w+/g)).toEqual(["sort=Name"]);
});

test("a form that posts keeps the query in its action, and links leave its handler out", async () => {
  const page = await (await client.open("/Listing?page=3&handler=Find")).press("Mark");
  expect([page.url, hrefOf(page, "Same")]).toEqual(["/Listing?page=3&handler=Mark", "/Listing?page=3"]);
});

test("urlFor gives what a link would, and takes no origin from the request", async () => {
  const headers = { host: "forged.example", "x-forwarded-host": "forged.example" };
  expect(await (await client.fetch("/Listing/top?handler=Urls", { headers })).json()).toEqual([
    "/Listing/top?ids=1&ids=2",
    "https://school.example/Rows?q=a%26b",
  ]);
});

test("an absolute URL with no origin set is an error that names the setting", async () =>
  expect((await createClient()).fetch("/Listing?handler=Urls")).rejects.toThrow("In _app.ts, set origin"));

test.each(["school.example", "https://school.example/app", "ftp://school.example", "https://a@school.example"])(
  "the origin %s stops the app from starting",
  (origin) => expect(createClient({ origin })).rejects.toThrow("Write a scheme and a host"),
);

test.each([
  ["", undefined, "null"],
  ["maybe", undefined, '"maybe"'],
  ["FALSE", undefined, '"FALSE"'],
  ["FALSE", true, '"true"'],
  ["trUE", false, '"false"'],
])("a checkbox for the string %j, set to %s, posts %s", async (stored, tick, posted) => {
  const page = await client.open(`/Listing?Agreed=${stored}`);
  expect((await page.fill(tick === undefined ? {} : { Agreed: tick }).press("Agree")).text).toBe(posted);
});
