import { createClient } from "pagebind/testing";
import { options } from "preact";
import { expect, onTestFinished, test } from "vitest";

const client = await createClient();
const given = async (handler = "") => (await client.open(`/Views/Bare/Given?handler=${handler}`)).html;

test("an element that is cloned or changed keeps its helper and its author's event attribute", async () => {
  const html = await given();
  expect(html).toContain('<b title="later">changed</b>');
  expect(html).toMatch(
    /<input type="text" onfocus\w*="select\(\)"[^>]* class="marked" id="Name" name="Name" value="Ada">/,
  );
});

test("class wins over className, and only a length gets px", async () => {
  expect(await given()).toContain('<p class="own" style="tab-size:2;grid-gap:2px;aspect-ratio:2;">');
});

test("a fragment's ids are not those of the page, nor of another fragment", async () => {
  const answers = [await given(), await given("Fragment"), await given("Fragment")];
  expect(new Set(answers.map((html) => /<i id="(.+?)"/.exec(html)[1])).size).toBe(3);
});

test("compiled JSX can be given to Preact's own renderer", async () => {
  expect(JSON.parse(await given("Mail"))).toEqual({
    html: expect.stringContaining('<a href="about:invalid"><b>1.5</b></a>'),
    type: "a",
  });
});

test("an error boundary catches once Preact's option is set", async () => {
  await expect(given("Boundary")).rejects.toThrow("caught");
  options.errorBoundaries = true;
  onTestFinished(() => void delete options.errorBoundaries);
  expect(await given("Boundary")).toBe("<p>caught</p>");
});
