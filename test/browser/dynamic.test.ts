import { afterAll, expect, test } from "vitest";
import { accessibilityFaults, BOTH_WAYS, focused, useBrowser } from "../support/browser.ts";
import { startBuilt } from "../support/processes.ts";
import { andShown, go } from "./outcome-page.ts";

const server = await startBuilt("app");
const open = useBrowser();
afterAll(() => server.stop());

const press = (page, name) => andShown(page, () => page.getByRole("button", { name, exact: true }).click());
const regions = (page) => page.locator("#Address_Region option").allTextContents();

test("a change refreshes the form around the user's focus, typing, password and file, and adds no history", async () => {
  const page = await open(`${server.origin}/Dynamic/Ship?slow`);
  const steps = await page.evaluate(() => history.length);
  await page.getByLabel("Code").fill("secret");
  await page.getByLabel("Label").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
  await andShown(page, async () => {
    await page.getByLabel("Country").selectOption("US");
    await page.getByLabel("Note").pressSequentially("half");
  });
  await page.keyboard.type(" typed");
  expect([await regions(page), await focused(page)]).toEqual([["", "Iowa", "Ohio", "Utah"], "Address.Note"]);
  expect(await page.evaluate(() => history.length)).toBe(steps);
  expect(await page.locator(".field-notice").count()).toBe(0);
  await page.getByLabel("Zip").fill("1");
  await page.getByRole("button", { name: "Save" }).click();
  await expect.poll(() => page.innerText("body")).toMatch(/"Note":\s*"half typed",\s*"Code":\s*"secret".*"a.txt"/s);
});

test("a refresh leaves the messages that are shown", async () => {
  const page = await open(`${server.origin}/Dynamic/Ship?slow`);
  await page.getByLabel("Note").fill("x");
  await andShown(page, async () => {
    await page.getByLabel("Country").selectOption("US");
    await page.getByRole("button", { name: "Save" }).click();
  });
  for (const place of ["[data-valmsg-summary]", '[data-valmsg-for="Address.Note"]'])
    expect(await page.innerText(place)).toContain("minimum length");
});

test("a late answer does not replace a newer one", async () => {
  const page = await open(`${server.origin}/Dynamic/Ship?slow`);
  const late = page.waitForResponse((response) => response.request().method() === "POST" && answers++ === 1);
  let answers = 0;
  await page.getByLabel("Country").selectOption("US");
  await page.getByLabel("Country").selectOption("CA");
  await late;
  await page.waitForTimeout(100);
  expect([await regions(page), await page.getByLabel("Zip").isHidden()]).toEqual([["", "Quebec", "Yukon"], true]);
});

test.each(BOTH_WAYS)("with scripts %s, a hidden field that is invalid does not block the form", async (_, options) => {
  const page = await open(`${server.origin}/Dynamic/Ship`, options);
  await page.getByLabel("Country").selectOption("US");
  await press(page, "Update");
  await page.getByLabel("Email").fill("no address");
  await page.getByLabel("Country").selectOption("CA");
  await press(page, "Update");
  await expect.poll(() => focused(page)).toBe("Update");
  await page.getByRole("button", { name: "Save" }).click();
  await expect.poll(() => page.innerText("body")).toMatch(/"Country":\s*"CA"/);
});

test.each([
  ["no script", "", false],
  ["enhanced posts", "?enhance", true],
])("with %s, Enter goes on, and each new step's heading has the focus", async (_, query, javaScriptEnabled) => {
  const page = await open(`${server.origin}/Dynamic/Apply${query}`, { javaScriptEnabled });
  const heading = () =>
    expect.poll(() =>
      page.evaluate(() => document.activeElement.matches("h2,h3") && document.activeElement.textContent),
    );
  await page.getByLabel("LivesHere").check();
  await page.getByLabel("Name").fill("Ann");
  await andShown(page, () => page.keyboard.press("Enter"));
  await heading().toBe("Home");
  await page.keyboard.press("Tab");
  await andShown(page, () => page.keyboard.press("Enter"));
  await heading().toBe("Papers");
  await page.getByLabel("Scan").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
  await press(page, "Continue");
  await heading().toBe("Check A");
  await press(page, "Back");
  await heading().toBe("Papers");
  expect(await page.getByLabel("Keep a.txt").isChecked()).toBe(true);
});

test("generated markup passes axe, with and without errors", async () => {
  const page = await open(`${server.origin}/Dynamic/Editors`);
  expect(await accessibilityFaults(page)).toEqual([]);
  await press(page, "Save");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.goto("/Dynamic/Editors?display");
  expect(await accessibilityFaults(page)).toEqual([]);
  await page.goto("/Dynamic/Ship");
  await press(page, "Add");
  expect(await accessibilityFaults(page)).toEqual([]);
});

test("after Back, the script asks again for a file that the browser has forgotten", async () => {
  const page = await open(`${server.origin}/Dynamic/Apply?enhance`);
  await page.getByLabel("Name").fill("Ann");
  await press(page, "Continue");
  await page.getByLabel("Scan").setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("a") });
  await press(page, "Continue");
  await andShown(page, () => go(page, -1));
  expect(await page.innerText("[type=file] + .field-notice")).toContain("again");
});
