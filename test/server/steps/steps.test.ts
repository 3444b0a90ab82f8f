import { Decimal } from "pagebind";
import { createClient } from "pagebind/testing";
import { afterEach, expect, test, vi } from "vitest";
import { applications } from "../../app/Dynamic/_applications.ts";
import { posting } from "../../support/requests.ts";

const client = await createClient();
afterEach(() => vi.useRealTimers());

const progress = ({ html }) => /id="progress">([^<]*) </.exec(html)?.[1].replaceAll("&gt;", ">");
const next = (page, values = {}) => page.fill(values).press("Continue");
const sent = async (page, button = "Send") => JSON.parse((await page.press(button)).html);
const atHome = async (query = "", user = client) =>
  next(await user.open(`/Dynamic/Apply${query}`), { Name: "Ann", LivesHere: true });
const atReview = async () => next(await next(await atHome(), { Rooms: 3 }));

/** What a user gets who edits the page. */
async function forged(page, fields, user = client) {
  const body = new URLSearchParams({ __Steps: page.value("__Steps"), ...fields });
  return { html: await (await user.fetch("/Dynamic/Apply", posting(body))).text() };
}

test("next validates its own step alone, skips one that does not apply, and the ends lack a button", async () => {
  const first = await client.open("/Dynamic/Apply");
  expect([progress(first), first.text.includes("Back")]).toEqual([">About -Papers -Review", false]);
  expect((await next(first)).errors).toEqual({ "About.Name": "The Name field is required." });
  const review = await next(await next(first, { Name: "Ann" }));
  expect([progress(review), review.text.includes("Continue")]).toEqual(["+About +Papers >Review", false]);
  expect(await sent(review)).toMatchObject({ Name: "Ann", Rooms: 1 });
});

test("back keeps bad text, rows and the culture that a number was typed in", async () => {
  const own = await createClient();
  let page = await (await atHome("?culture=de-DE", own)).press("Add");
  page = await next(await page.fill({ Rooms: "many", Rent: "2,125", "Pets 1": "Rex" }).press("Back"));
  expect([page.errors, page.value("Rent"), page.value("Pets 1")]).toEqual([{}, "2,125", "Rex"]);
  expect(page.html).toContain('value="many"');
  expect(await sent(await next(await next(page, { Rooms: 2 })))).toMatchObject({ Rent: 2.125, Pets: ["Rex"] });
});

test("after Change, next returns to the review unless a step now needs filling", async () => {
  const review = await next(await next(await client.open("/Dynamic/Apply"), { Name: "Ann" }));
  expect(progress(await next(await review.press("Change"), { Name: "Bo" }))).toBe("+About +Papers >Review");
  const home = await next(await review.press("Change"), { LivesHere: true });
  expect(progress(home)).toBe("+About >Home +Papers -Review");
  expect(progress(await next(home))).toBe("+About +Home +Papers >Review");
});

test("a step that stops applying is kept from the handler, and is still filled in if it applies again", async () => {
  const without = await next(await (await atReview()).press("Change"), { LivesHere: false });
  expect(without.text).not.toContain("Rooms");
  expect(await sent(without)).toMatchObject({ Rooms: 1 });
  expect(await sent(await next(await without.press("Change"), { LivesHere: true }))).toMatchObject({ Rooms: 3 });
});

test("a final post shows the step that is invalid, or that the handler finds fault with", async () => {
  const review = await next(await next(await atHome(), { Rooms: 13 }), { Office: "York Hall" });
  const refused = await review.press("Send");
  expect([progress(refused), refused.errors]).toEqual(["+About >Home +Papers +Review", { "Home.Rooms": "Unlucky." }]);
  const stale = await (await next(await review.press("Change"), { Town: "Hull" })).press("Send");
  expect([progress(stale), Object.keys(stale.errors)]).toEqual([expect.stringContaining(">Papers"), ["Office"]]);
});

test.each([
  ["a final post", {}],
  ["a jump", { __Row: "step:Review" }],
  ["the fields of later steps", { "Home.Rooms": "5", "Papers.Office": "x" }],
])("%s skips no step, even one that is valid as it stands", async (_, fields) => {
  const first = await client.open("/Dynamic/Apply");
  const page = await forged(first, { "About.Name": "Ann", "About.LivesHere": "true", ...fields });
  expect(progress(page)).toBe("+About >Home -Papers -Review");
  expect(page.html).toMatch(/name="Home.Rooms"[^>]* value="1"/);
});

test("a post cannot change another step, and one with no sealed field is for the first", async () => {
  expect(JSON.parse((await forged(await atReview(), { "Home.Rooms": "9" })).html).Rooms).toBe(3);
  const response = await client.fetch("/Dynamic/Apply", posting("About.Name=Ann&Papers.Office=x"));
  expect(progress({ html: await response.text() })).toBe("+About >Papers -Review");
});

test.each([
  ["was changed", /has been altered/, (page) => forged(page, { __Steps: "v1.x", "Home.Rooms": "4" })],
  ["is another browser's", /another browser/, (page) => forged(page, { "Home.Rooms": "4" }, client.newVisitor())],
  [
    "has expired",
    /too long/,
    (page) => (vi.setSystemTime(Date.now() + 8 * 86_400_000), forged(page, { "Home.Rooms": "4" })),
  ],
])("a sealed field that %s gets a message, and the post is still shown", async (_, message, send) => {
  const { html } = await send(await atHome());
  expect(html).toMatch(message);
  expect(html).toMatch(/name="Home.Rooms"[^>]* value="4"/);
});

test("a file outlasts its step, can be replaced, and is asked for again once it has expired", async () => {
  const papers = await next(await atHome());
  const review = await next(papers.attach("Scan", new File(["one"], "a.txt")));
  const again = await review.press("Back");
  expect(again.text).toContain("Keep a.txt");
  expect((await sent(await next(again))).Scan).toBe("one");
  expect((await sent(await next(again.attach("Scan", new File(["two"], "b.txt"))))).Scan).toBe("two");
  vi.setSystemTime(Date.now() + 2 * 3_600_000);
  expect((await review.press("Send")).errors).toEqual({ "Papers.Scan": expect.stringContaining("no longer kept") });
});

test("a file that breaks its rule, or finds no room, is not dropped without a word", async () => {
  const back = await (await next(await atHome())).attach("Scan", new File(["far too long"], "a.txt")).press("Back");
  expect((await next(back)).errors).toEqual({ "Papers.Scan": expect.stringContaining("Choose it again") });
  const full = await next(await atHome("", await createClient({ keptUploads: { maxBytes: 1 } })));
  const stayed = await next(full.attach("Scan", new File(["one"], "a.txt")));
  expect([progress(stayed), stayed.text]).toEqual([
    expect.stringContaining(">Papers"),
    expect.stringContaining("could not be kept"),
  ]);
});

test("what onGet loaded is carried through steps that are never shown, and merges with another's change", async () => {
  const About = { Name: "Ann", LivesHere: true, Town: "York" };
  applications.stored = { About, Home: { Rooms: 4, Rent: new Decimal(5), Pets: ["a\nb"] }, Id: "7" };
  const page = await client.open("/Dynamic/Apply?edit=true");
  About.Town = "Hull";
  const saved = await sent(page.fill({ Name: "Anne" }), "Save now");
  expect(saved).toEqual({ Name: "Anne", LivesHere: true, Town: "Hull", Rooms: 4, Rent: 5, Pets: ["a\nb"], id: "7" });
  const home = await next(page);
  About.Name = "Annie";
  expect(progress(await home.press("Save now"))).toContain(">About");
});

test("a handler that the steps are not meant for runs at any step, and loses nothing", async () => {
  const page = await (await atHome()).fill({ Rooms: "many" }).press("Draft");
  expect([applications.draft, progress(page), page.errors]).toEqual(["Ann", "+About >Home -Papers -Review", { "Home.Rooms": "The value 'many' is not valid for Rooms." }]);
  expect(page.html).toContain('value="many"');
});

test("a step's post that meets an expired sign-in comes back at that step", async () => {
  const own = await createClient({ folders: { "/Dynamic": { authorize: true } } });
  own.signIn({ name: "ann" });
  const home = await atHome("", own);
  await own.fetch("/SignIn?handler=Out", posting(""));
  await next(home, { Rooms: 6 });
  own.signIn({ name: "ann" });
  expect(await sent(await next(await next(await own.open("/Dynamic/Apply"))))).toMatchObject({ Name: "Ann", Rooms: 6 });
});

function openStored() {
  const part = () => ({ Text: "old", Room: 1, IsOpen: false, Note: "idle" });
  applications.stored = { One: part(), Two: part(), Labels: { tags: ["X", "Y"] } };
  return client.open("/Dynamic/Stored");
}

test("a conflict is settled by saving again only once its step has shown it", async () => {
  const mine = await next(await next(await openStored(), { Text: "mine" }), { Text: "mine" });
  applications.stored.One.Text = applications.stored.Two.Text = "theirs";
  const first = await mine.press("Save");
  const second = await first.press("Save");
  expect([first, second].map(({ errors }) => Object.keys(errors))).toEqual([["One.Text"], ["Two.Text"]]);
  expect(await sent(second, "Save")).toMatchObject({ One: { Text: "mine" }, Two: { Text: "mine" } });
});

test("a stored record can be jumped through, and keeps a schema's output and a member that does not apply", async () => {
  const labels = await (await openStored()).press("Labels");
  expect(labels.value("tags")).toBe("X,Y");
  expect(await sent(labels, "Save")).toEqual(applications.stored);
  const review = await next(labels, { tags: "a,b" });
  expect((await (await review.press("Labels")).press("Continue")).text).toContain("A,B");
});

test("a conflict over a choice shows its text", async () => {
  const page = (await openStored()).fill({ Room: "Room 2" });
  applications.stored.One.Room = 3;
  expect((await page.press("Save")).errors).toEqual({ "One.Room": expect.stringContaining("'Room 3'") });
});
