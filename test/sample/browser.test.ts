import { afterAll, describe, expect, test } from "vitest";
import { accessibilityFaults, BOTH_WAYS, focused, IS_WHOLE_RUN, useBrowser } from "../support/browser.ts";
import { startBuilt } from "../support/processes.ts";

const server = await startBuilt("sample");
const openTab = useBrowser();
afterAll(() => server.stop());

test("under the sample's strict policy, a form is enhanced and stays styled, and nothing is blocked", async () => {
  const page = await openTab(`${server.origin}/Order`);
  const blocked = [];
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && blocked.push(message.text()));
  const policy = (await page.goto("/Invoice")).headers()["content-security-policy"];
  expect(policy).toMatch(/script-src 'nonce-[\w+/=]{22,}'/);
  expect((await server.fetch("/Invoice")).headers.get("content-security-policy")).not.toBe(policy);
  const font = () => page.evaluate(() => getComputedStyle(document.body).fontFamily);
  const styled = await font();
  await page.evaluate(() => document.addEventListener("pagebind:update", () => (window.wasMorphed = true)));
  await page.click("[name=__Row][value^=add]");
  await expect.poll(() => page.evaluate(() => window.wasMorphed)).toBe(true);
  expect([await font(), blocked]).toEqual([styled, []]);
  expect(styled).toContain("system-ui");
});

describe.each(BOTH_WAYS)("with scripts %s", (_, options) => {
  const open = (path) => openTab(server.origin + path, options);

  test("an order needs a name, and is then greeted", async () => {
    const page = await open("/Order");
    await page.click("text=Place order");
    expect(await page.textContent(".field-validation-error")).toBe("The CustomerName field is required.");
    await page.getByLabel("Customer name").fill("<Zoë>");
    await page.click("text=Place order");
    await page.waitForURL("**/OrderConfirmation");
    expect(await page.textContent("h1")).toBe("Thank you, <Zoë>!");
  });

  test("the grid is saved and listed", async () => {
    const page = await open("/Products");
    // In Firefox, fill() leaves a number input empty if the text has a point.
    await page.fill('[name="Products[0].Price"]', "");
    await page.keyboard.type("20.05");
    await page.getByRole("button", { name: "Save" }).click();
    await page.waitForSelector("dl");
    expect(await page.innerText("dl")).toMatch(/Gadget A\s+20\.05\s+Widget B\s+25\.50/);
  });

  test("an invoice is filled in, got wrong, corrected and saved by keyboard alone", async () => {
    const page = await open("/Invoice");
    const { keyboard } = page;
    const tabTo = async (target, key = "Tab") => {
      for (let presses = 0; (await focused(page)) !== target; presses++) {
        expect(presses, `Tab never reaches ${target}`).toBeLessThan(40);
        await keyboard.press(key);
      }
    };
    const type = async (target, text, key) => (
      await tabTo(target, key),
      await keyboard.press("ControlOrMeta+A"),
      keyboard.type(text)
    );
    const enter = async (nextFocus) => {
      const answered = options.javaScriptEnabled
        ? page.evaluate(() => new Promise((resolve) => document.addEventListener("pagebind:update", () => resolve())))
        : page.waitForEvent("load");
      await keyboard.press("Enter");
      await answered;
      if (nextFocus) await expect.poll(() => focused(page)).toBe(nextFocus);
    };
    const value = (name) => page.inputValue(`[name="Invoice.${name}"]`);

    await type("Invoice.Customer", "Zoë & Co");
    await type("Invoice.Email", "zoe@example.com");
    await type("Invoice.Lines[0].Description", "Tea");
    await type("Invoice.Lines[0].Quantity", "5000");
    await type("Invoice.Lines[0].Price", "1.25");
    await type("Invoice.Payment.Number", "4111");
    await tabTo("Invoice.Payment.Kind", "Shift+Tab");
    await keyboard.press("ArrowDown");
    await type("Invoice.Payment.Iban", "GB82 WEST 1234 5698 7654 32");
    await tabTo("Attachment");
    await page.setInputFiles(":focus", { name: "terms.txt", mimeType: "text/plain", buffer: Buffer.from("terms") });

    await tabTo("Add line", "Shift+Tab");
    await enter("Invoice.Lines[1].Description");
    await keyboard.type("Unwanted");
    await tabTo("Add line");
    await enter("Invoice.Lines[2].Description");
    await keyboard.type("Cake");
    await type("Invoice.Lines[2].Price", "3");
    await tabTo("Remove line 2", "Shift+Tab");
    await enter("Invoice.Lines[1].Description");
    await tabTo("Move line 2 up");
    await enter("Move line 1 up");
    expect(await Promise.all(["Lines[0].Description", "Lines[1].Quantity", "Payment.Number"].map(value))).toEqual([
      "Cake",
      "5000",
      "4111",
    ]);
    expect(await page.locator(".field-validation-error").count()).toBe(0);
    expect(await page.textContent(".kept-upload")).toContain("Keep terms.txt");

    await tabTo("Invoice.Lines[0].Description", "Shift+Tab");
    await keyboard.press("Enter");
    await page.waitForSelector('.validation-summary-errors a[href="#Invoice_Lines_1__Quantity"]');
    await expect.poll(() => focused(page)).toBe("Invoice.Lines[1].Quantity");
    await type("Invoice.Lines[1].Quantity", "2");
    if (options.javaScriptEnabled) await expect.poll(() => page.textContent(".total")).toBe("Total 5.50");
    await keyboard.press("Enter");
    await page.waitForURL(/\/Invoice\/[\da-f-]{36}$/);
    expect(await page.innerText("main")).toMatch(
      /saved[^]*Zoë & Co\s+Cake\s+1 × 3\.00\s+Tea\s+2 × 1\.25\s+Total\s+5\.50[^]*Transfer from GB82[^]*terms\.txt/,
    );
    expect(await (await page.request.get(`${page.url()}?handler=Attachment`)).text()).toBe("terms");
  });
});

test.each(["JSON", "FormData"])("/Samples/Fetch posts %s", async (kind) => {
  const page = await openTab(`${server.origin}/Samples/Fetch`);
  await page.getByLabel("Name").fill("Ann");
  await page.click(`text=Post as ${kind}`);
  await expect.poll(() => page.textContent("output")).toBe('200 {"Name":"Ann","Guests":2}');
});

test.each(IS_WHOLE_RUN ? ["light", "dark"] : ["light"])(
  "axe finds nothing on any page, nor in its error state, in the %s scheme",
  { timeout: 180_000 },
  async (colorScheme) => {
    const page = await openTab(`${server.origin}/Account/Login`, { colorScheme });
    await page.request.post("/Account/Login?handler=Register", {
      form: {
        "Register.Name": colorScheme,
        "Register.Password": "long enough",
        "Register.ConfirmPassword": "long enough",
      },
      headers: { "sec-fetch-site": "same-origin" },
    });
    const paths = new Map(["/", "/Nowhere", "/OrderConfirmation", "/ProductUpdateSuccess"].map((path) => [path, path]));
    for (const path of paths.values()) {
      await page.goto(path);
      expect.soft(await accessibilityFaults(page), path).toEqual([]);
      for (const link of await page.$$eval("a[href^='/']", (links) => links.map((a) => a.pathname))) {
        if (!/api\/|openapi/.test(link) && !paths.has(link.replace(/\d+/, "1")))
          paths.set(link.replace(/\d+/, "1"), link);
      }
      if ((await page.locator("form[method=post] [data-val]").count()) === 0) continue;
      const loaded = page.waitForEvent("load");
      await page.evaluate(() => {
        const form = document.querySelector("[data-val]").form;
        for (const input of form.querySelectorAll("input[data-val-required]:not([type=radio],[type=hidden])"))
          input.value = "";
        form.submit();
      });
      await loaded;
      expect(await page.locator("[aria-invalid][aria-describedby][autofocus]").count(), path).toBe(1);
      expect.soft(await accessibilityFaults(page), `${path}, failed`).toEqual([]);
    }
    expect([...paths.keys()]).toEqual(
      expect.arrayContaining(["/Admin/Edit/1", "/Employees/Delete/1", "/Samples/German"]),
    );
  },
);
