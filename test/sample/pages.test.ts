import { createClient } from "pagebind/testing";
import { expect, test } from "vitest";
import { posting } from "../support/requests.ts";

const client = await createClient();
const ADDRESS = { "House number": "1", Street: "Road", City: "Hull", "Postal code": "HU1", Country: "UK" };

test("the start page shows its message, and its links all lead somewhere", async () => {
  expect((await client.open("/?message=<Hi>")).text).toContain("<Hi>");
  const start = await client.open("/");
  expect(start.text).toContain("Welcome!");
  for (const [, url] of start.html.matchAll(/<a [^>]*href="([^"]+)"/g))
    expect([url, (await client.open(url)).status]).toEqual([url, 200]);
});

test("the route chooses the employee, whatever the query or the form says", async () => {
  expect((await client.open("/Employees/2?id=1")).text).toContain("Sample Designer");
  expect((await client.open("/Employees/99")).status).toBe(404);
  const form = Object.entries({
    Name: "Renamed",
    DOB: "2000-01-01",
    Id: "1",
    "HomeAddress.HouseNumber": "1",
    "HomeAddress.Street": "s",
    "HomeAddress.City": "c",
    "HomeAddress.PostalCode": "p",
    "HomeAddress.Country": "c",
  });
  await client.fetch(
    "/Employees/Edit/3",
    posting(new URLSearchParams([["Id", "1"], ...form.map(([name, value]) => [`Employee.${name}`, value])])),
  );
  expect((await client.open("/Employees")).text).toMatch(/Sample Admin .* Sample Designer .* Renamed/);
});

test("an employee is made with a photo that survives a failed post, found, paged and deleted", async () => {
  const failed = await (
    await client.open("/Employees/Create")
  )
    .attach("Photo", new File(["\u00ffjpeg"], "me.jpg"))
    .press("Save");
  const made = await failed
    .fill({ Name: "100% New", "Date of birth": "1990-05-06", Role: "Manager", ...ADDRESS })
    .press("Save");
  expect(made.text).toMatch(/100% New was added.*05\/06\/1990.*Manager/);
  expect(await (await client.fetch(`${made.url}?handler=Photo`)).text()).toBe("\u00ffjpeg");
  for (const Name of ["Fifth", "Sixth"])
    await (
      await client.open("/Employees/Create")
    )
      .fill({ Name, "Date of birth": "1990-05-06", ...ADDRESS })
      .press("Save");
  expect((await (await client.open("/Employees")).follow("Next")).text).toMatch(/Actions Sixth .*Page 2 of 2/);
  const found = await (await client.open("/Employees")).fill({ Search: "%" }).press("Search");
  expect((await (await found.follow("Delete")).press("Delete")).text).toContain("100% New was deleted.");
});

test("the catalog filters by category and size", async () => {
  const page = await (await client.open("/Catalog")).fill({ Category: "Camping", Size: "XtraLarge" }).press("Filter");
  expect(page.text).toMatch(/Price Tent Camping XtraLarge 249\.95$/);
  expect((await page.follow("Tent")).url).toBe("/Catalog/3");
});

test("each form of the sign-in page is validated alone, and leads back to the admin pages", async () => {
  const visitor = client.newVisitor();
  const login = await visitor.open("/aDMIN/edit/1");
  expect(Object.keys((await login.press("Log in")).errors)).toEqual(["Login.Name", "Login.Password"]);
  const mistyped = await login
    .fill({ "New user name": "Ann", "New password": "long enough", "Repeat password": "other" })
    .press("Register");
  expect(Object.keys(mistyped.errors)).toEqual(["Register.ConfirmPassword"]);
  expect(mistyped.html).not.toContain("long enough");
  const edit = await mistyped
    .fill({ "New password": "long enough", "Repeat password": "long enough" })
    .press("Register");
  const failed = await edit.fill({ Price: "free", Category: "Maps" }).press("Save");
  expect([Object.keys(failed.errors), failed.value("Category")]).toEqual([["Product.Price"], "3"]);
  const saved = await failed.fill({ Price: "1,000" }).press("Save");
  expect(saved.text).toContain("Rain jacket Maps Large 1000.00");

  await saved.press("Sign out");
  const again = await visitor.open("/Admin");
  expect((await again.fill({ "User name": "ann", Password: "wrong" }).press("Log in")).errors).toHaveProperty([
    "Login.Password",
  ]);
  expect((await again.fill({ Password: "long enough" }).press("Log in")).url).toBe("/Admin");
});

test.each([
  ["Places", { "Place 1": "Pune", "Place 3": "Delhi" }, "Send", "places[0] Pune places[1] Delhi"],
  ["Addresses", { "City 2": "York", "Country 2": "UK" }, "Send", "addresses[1] York, UK"],
  ["Sources", {}, "Form 1, route 2, query 3", "id 1 size 20 search –"],
  ["Mixed", { Comment: "Good" }, "Send", "Id 7 Referrer newsletter Language – Comment Good"],
  ["Bind", { Name: "Ann" }, "Send", "Name Ann Plan free"],
  ["RawForm", { Note: "n", colour: ["red", "blue"] }, "Send", "note n colour red colour blue"],
  ["Binders", { Ids: "1, 2", Budget: "12.5 eur" }, "Send", "Ids [1,2] Budget 12.50 EUR"],
  ["Binders", { Ids: "1;2" }, "Send", "Write whole numbers"],
  ["Fetch", { Name: "Ann" }, "Post as JSON", '{"Name":"Ann","Guests":2}'],
  ["German", { Betrag: "2.000,5", "Fällig am": "1.2.2031" }, "Senden", "2000.5 Due, as bound 2031-02-01"],
  ["German", { Betrag: "" }, "Senden", "Das Feld Betrag ist erforderlich."],
])("/Samples/%s given %j shows it back", async (name, values, button, shown) => {
  expect((await (await client.open(`/Samples/${name}`)).fill(values).press(button)).text).toContain(shown);
});

test("/Samples/Headers shows the request's headers", async () => {
  expect(
    await (await client.fetch("/Samples/Headers", { headers: { "accept-language": "sv, en;q=0.5" } })).text(),
  ).toContain("<dd>sv, en;q=0.5</dd>");
});

test("a double click creates one employee, and the same form with other values another", async () => {
  const own = await createClient();
  const form = (await own.open("/Employees/Create")).fill({ Name: "Twice", "Date of birth": "2000-01-01", ...ADDRESS });
  const [first, second] = await Promise.all([form.press("Save"), form.press("Save")]);
  const other = await form.fill({ Name: "Other" }).press("Save");
  expect([first.url, second.url, other.url]).toEqual([
    "/Employees/4",
    "/Employees/4",
    expect.stringMatching(/\/[56]$/),
  ]);
});

test("two people who edit one employee keep both changes", async () => {
  const own = await createClient();
  const [first, second] = [await own.open("/Employees/Edit/1"), await own.newVisitor().open("/Employees/Edit/1")];
  await first.fill({ Name: "Renamed" }).press("Save");
  expect((await second.fill({ City: "Leeds" }).press("Save")).text).toMatch(/Renamed.*Leeds/);
});

test("a permit is applied for in steps, changed from the review, and saved once", async () => {
  let page = (await client.open("/Permit")).fill({ "Full name": "Ann", Email: "ann@example.com", District: "Harbour" });
  page = await (await page.press("Update")).fill({ Street: "Quay Street" }).press("Continue");
  page = await page
    .fill({ "Number plate": "AB 12" })
    .attach("Proof of address", new File(["x"], "bill.pdf"))
    .press("Add");
  page = await page.fill({ "Vehicles.List[1].Plate": "CD 34" }).press("Continue");
  expect(page.text).toMatch(/Check your answers.*Quay Street.*AB 12.*CD 34.*bill.pdf/);
  page = await (
    await page.press("Change About you")
  )
    .fill({ "I run a business at this address": true })
    .press("Continue");
  page = await page.fill({ "Business name": "Nets" }).press("Continue");
  const [first, second] = [await page.press("Send application"), await page.press("Send application")];
  expect(first.text).toMatch(
    /Ann.*Quay Street.*Nets.*bill.pdf.*AB 12.*CD 34|Ann.*Quay Street.*Nets.*AB 12.*CD 34.*bill.pdf/,
  );
  expect(second.url).toBe(first.url);
});
