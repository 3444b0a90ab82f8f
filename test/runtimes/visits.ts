import { createHash, randomBytes } from "node:crypto";
import { expect } from "vitest";

/** In a tab that is at /Photo: signs in, has a file kept through a failed post, and reads the result from TempData. */
export async function expectKeptUpload(page) {
  await page.fill("[name=Name]", "Zoë");
  await page.click("text=Sign in");
  const buffer = randomBytes(300_000);
  await page.setInputFiles("[type=file]", { name: "bild ü.png", mimeType: "image/png", buffer });
  await page.locator("form").evaluate((form) => (form.noValidate = true));
  await page.click("text=Upload");
  await page.waitForSelector("text=Keep bild ü.png");
  await page.fill("[name=Caption]", "A view");
  await page.click("button:text('Upload')");
  await page.waitForSelector("output:not(:empty)");
  const hash = createHash("sha256").update(buffer).digest("hex");
  expect(await page.textContent("output")).toBe(`Zoë: bild ü.png ${hash}`);
  await page.reload();
  expect(await page.textContent("output")).toBe("");
}
