import { createClient } from "pagebind/testing";
import { afterAll, expect, test } from "vitest";
import { focused, packageFile, useBrowser } from "../support/browser.ts";
import { downloaded } from "../support/downloads.ts";
import { startBuilt } from "../support/processes.ts";
import { eventually, go } from "./outcome-page.ts";

const server = await startBuilt("app");
const openTab = useBrowser();
afterAll(() => server.stop());

/** With a mark that a real navigation would wipe, and under the strictest policy for scripts. */
async function open(query = "", options = {}) {
  const page = await openTab(`${server.origin}/Bind`, options);
  await page.route(/\/Browser\/Post(\?file|\?wait=\d+)?$/, async (route) => {
    if (!route.request().isNavigationRequest()) return route.continue();
    const response = await route.fetch();
    return route.fulfill({
      response,
      headers: { ...response.headers(), "content-security-policy": "script-src 'self'" },
    });
  });
  await page.goto(`/Browser/Post${query}`);
  await page.evaluate(() => (window.stayed = true));
  return page;
}

const said = (page) => expect.poll(() => page.textContent("output"));
const stayed = (page) => page.evaluate(() => window.stayed);

test.each(["", "?file"])(
  "the script, and the test client, send what the browser itself sends from /Browser/Post%s",
  async (query) => {
    const typed = { Text: "a b+é&=\"'*~", Notes: "\none\ntwo" };
    const answers = [];
    for (const javaScriptEnabled of [false, true]) {
      const page = await open(query, { javaScriptEnabled });
      for (const [name, value] of Object.entries(typed)) await page.fill(`[name=${name}]`, value);
      await page.check("[name=Flag]");
      if (query)
        await page.setInputFiles("[name=File]", { name: 'é".txt', mimeType: "text/plain", buffer: Buffer.from("x\n") });
      await page.click("text=Echo");
      await said(page).toContain("pressed");
      expect(Boolean(await stayed(page))).toBe(javaScriptEnabled);
      answers.push(await page.textContent("output"));
    }
    const form = (await (await createClient()).open(`/Browser/Post${query}`)).fill({ ...typed, Flag: true });
    if (query) form.attach("File", new File(["x\n"], 'é".txt'));
    answers.push((await form.press("Echo")).text.match(/\{.*\}/)[0]);
    expect(new Set(answers.map((answer) => answer.replace(/v1\.[\w-]{43}/, "TOKEN"))).size, answers.join("\n")).toBe(1);
  },
);

test("while it is busy it says so and sends once; then focus, scroll and what was typed meanwhile are kept", async () => {
  const page = await open("?wait=500");
  const posts = [];
  page.on("request", (request) => request.method() === "POST" && posts.push(request));
  await page.fill("[name=Text]", "a");
  const scroll = await page.evaluate(() => (document.activeElement.scrollIntoView(), scrollY));
  for (const _ of [1, 2]) await page.keyboard.press("Enter");
  expect(await page.getAttribute("form", "aria-busy")).toBe("true");
  await page.keyboard.type("b");
  await said(page).toBe("Saw a");
  expect([
    posts.length,
    await focused(page),
    await page.inputValue("[name=Text]"),
    await page.evaluate(() => scrollY),
  ]).toEqual([1, "Text", "ab", scroll]);
  expect(await page.getAttribute("form", "aria-busy")).toBeNull();
});

test("an upload shows its progress", async () => {
  const page = await open("?file&wait=700");
  await page.setInputFiles("[name=File]", { name: "a", mimeType: "text/plain", buffer: Buffer.alloc(1e6) });
  await page.click("text=Save");
  await page.waitForFunction(() => document.querySelector("progress")?.value === 1);
  await page.waitForSelector("progress", { state: "detached" });
  await said(page).toContain("Saw");
});

test("a redirect is followed into the history, its page comes alive, and Back and Forward work", async () => {
  const page = await open();
  await page.click("text=Redirect");
  await page.waitForSelector("pagebind-island[style]");
  await page.click("button");
  expect([page.url(), await page.textContent("button")]).toEqual([
    `${server.origin}/Browser/Island#end`,
    "Count 1.10 02/29/2024 1970",
  ]);
  for (const [steps, text] of [
    [-1, "Redirect"],
    [1, "Count"],
    [0, "Count"],
    [-1, "Redirect"],
  ]) {
    await page.evaluate((steps) => (window.isLeft = steps === 0), steps);
    await go(page, steps);
    await eventually(page, () => !window.isLeft && document.body?.innerText).toContain(text);
  }
});

test.each([
  ["Fail", "could not be sent"],
  ["Large", "too large"],
  ["Save", "could not be sent"],
])("when %s fails, that is shown and what was typed stays", async (button, message) => {
  const page = await open();
  await page.fill("[name=Text]", "precious");
  if (button === "Save") await page.context().setOffline(true);
  await page.click(`text=${button}`);
  expect(await page.textContent("[role=alert]")).toContain(message);
  expect(await page.inputValue("[name=Text]")).toBe("precious");
});

test("a file is downloaded", async () => {
  const page = await open();
  expect((await downloaded(page, () => page.click("text=Download"))).text).toBe("a,b");
});

test("htmx swaps a partial in", async () => {
  const page = await openTab(`${server.origin}/Browser/Post`);
  await page.addScriptTag({ path: packageFile("htmx.org/dist/htmx.min.js") });
  await page.evaluate(() => window.htmx.process(document.body));
  await page.fill("[name=Text]", "<b>");
  await page.click("text=htmx");
  await expect.poll(() => page.innerHTML("#rows")).toBe("<li>Row for &lt;b&gt;</li>");
});

test("an island is rendered by the server and styled by its module, and its props cannot break out", async () => {
  const label = '"></pagebind-island><script>window.hit=1</script>';
  const url = `${server.origin}/Browser/Island?${new URLSearchParams({ label, culture: "de-DE" })}`;
  expect(await (await openTab(url, { javaScriptEnabled: false })).textContent("button")).toBe(
    `${label} 0,10 28.02.2024 1970`,
  );
  const page = await openTab(url);
  await expect
    .poll(async () => (await page.click("button"), page.textContent("button")))
    .toBe(`${label} 1,10 29.02.2024 1970`);
  expect(await page.$eval("#end", (box) => [getComputedStyle(box).color, window.hit])).toEqual([
    "rgb(1, 2, 3)",
    undefined,
  ]);
});

test("Tom Select, in an element with data-preserve, stays alive in its row, posts, and shows the server's message", async () => {
  const page = await openTab(`${server.origin}/Browser/Widget`);
  await page.addScriptTag({ path: packageFile("tom-select/dist/js/tom-select.complete.js") });
  await page.addStyleTag({ path: packageFile("tom-select/dist/css/tom-select.css") });
  await page.evaluate(() => document.querySelectorAll("select").forEach((it) => new window.TomSelect(it)));
  const choose = async (fruit) => {
    await page.locator(".ts-control").last().click();
    await page.locator(".ts-wrapper").last().locator(`.option[data-value=${fruit}]`).click();
  };
  await choose("quince");
  await page.getByRole("button", { name: "Remove" }).first().click();
  await expect.poll(() => page.locator(".ts-wrapper .item").allTextContents()).toEqual(["quince"]);
  await page.click("text=Save");
  await expect.poll(() => page.textContent("[data-valmsg-for]")).toBe("There is no quince.");
  expect(await page.getAttribute("select", "aria-invalid")).toBe("true");
  await choose("pear");
  await page.click("text=Save");
  await said(page).toBe("pear");
  expect([await page.locator(".ts-wrapper").count(), await page.textContent("[data-valmsg-for]")]).toEqual([1, ""]);
});
