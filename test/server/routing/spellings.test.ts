import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { Hono } from "hono";
import { afterAll, expect, test, vi } from "vitest";
import { build, makeApp, SCRATCH, SECRET } from "../../support/processes.ts";

const told = (name, route = "") => `import { PageModel, Route, redirectToPage } from "pagebind";
  ${route} export default class extends PageModel {
    onGetEdit() {}
    onGetAgain() { return redirectToPage(); }
    render() {
      const said = encodeURIComponent(JSON.stringify(["${name}", this.httpContext.routeValues]));
      return <form method="post"><output>{said}</output><a asp-page-handler="Edit">Edit</a></form>;
    }
  }`;

const folder = makeApp("spellings", {
  "pages/_app.ts": "export default { middleware: (hono) => globalThis.guard?.(hono) };",
  "pages/[...rest].page.tsx": told("rest"),
  "pages/docs/[...path].page.tsx": told("docs"),
  "pages/Teams/[team]/Report.page.tsx": told("report"),
  "pages/Shelf/Index.page.tsx": told("shelf", '@Route("{lang=en}")'),
  "pages/Export.page.tsx": told("export", '@Route("Year-{year}.{format?}")'),
  "public/private/a@b é.txt": "wages",
});
expect((await build(folder, "spellings-built")).code).toBe(0);
vi.stubEnv("PAGEBIND_SECRET", SECRET);
afterAll(() => delete globalThis.guard);

let copies = 0;
/** A new start of the built app, with this middleware in its _app.ts. */
async function appWith(guard) {
  globalThis.guard = guard;
  return (await import(`${pathToFileURL(join(SCRATCH, "spellings-built/app.js"))}?${copies++}`)).default;
}
const refuse = (c) => c.text("refused", 403);
const open = await appWith();

/** Follows the redirects that mend a spelling. */
async function get(app, path) {
  const url = `http://site.example${path}`;
  const answer = await app.fetch(new Request(url));
  const location = answer.headers.get("location");
  const text = await answer.text();
  for (const target of [location ?? "", ...Array.from(text.matchAll(/(?:href|action)="([^"]*)"/g), ([, to]) => to)])
    expect(new URL(target, url).host, `${path} leads to ${target}`).toBe("site.example");
  if (answer.status === 308) return get(app, location);
  return { status: answer.status, shown: /<output>(.*)<\/output>/.exec(text)?.[1] ?? text };
}

const escaped = (mark) => Array.from(Buffer.from(mark), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
const usually = (plain, ...others) =>
  fc.oneof({ weight: 6, arbitrary: fc.constant(plain) }, fc.constantFrom(...others));
const markOf = (mark) =>
  mark === "/"
    ? usually("/", "%2F", "%2f", "//", "%5C", "/./", "%2F.%2F", "%2Fx%2F..%2F", "/%2F")
    : usually(encodeURI(mark), escaped(mark), encodeURI(mark.toUpperCase()), escaped(mark.toLowerCase()));
const spellingOf = (path) =>
  fc
    .tuple(
      usually("/", "//", "//other.example/", "/%2Fother.example/", "/%5Cother.example/", "/.//other.example/"),
      ...Array.from(path.slice(1), markOf),
      usually("", "/", "//", "%2F", "/Index", "/index/en", "/en", "/Index/"),
    )
    .map((pieces) => pieces.join(""));

// The path, a pattern that guards it inside the app, and one that guards it in an outer app.
const GUARDED = [
  ["/docs/private/plan", "/docs/private/*", "/docs/private/*"],
  ["/docs/a@b/c\nd", "/DOCS/a@b/:rest{.+}", "/docs/a@b/*"],
  ["/staff/list", "/:area{staff|board}/*", "/staff/*"],
  ["/Teams/red/Report", "/teams/red/report", "/Teams/red/Report"],
  ["/Shelf", "/Shelf/Index/en", "/Shelf"],
  ["/Shelf", "/shelf", "/Shelf"],
  ["/Export/Year-2024.csv", "/Export/Year-2024.csv", "/Export/Year-2024.csv"],
  ["/private/a@b é.txt", "/private/a@b é.txt", "/private/a@b é.txt"],
];
const RUNS = { seed: 12, numRuns: 150 };

test.each(GUARDED)(
  "no spelling of %j gets past %s, alone or mounted, or leads to another host",
  async (path, inner, outer) => {
    const secret = await get(open, encodeURI(path));
    expect(secret.status).toBe(200);
    const guarded = await appWith((hono) => hono.use(inner, refuse));
    const ways = [
      ["", guarded],
      ["/shop", new Hono().route("/shop", guarded)],
      ["", new Hono().use(outer, refuse).route("/", open)],
      ["/shop", new Hono().use(`/shop${outer}`, refuse).route("/shop", open)],
    ];
    for (const [base, app] of ways) expect((await get(app, base + encodeURI(path))).status).toBe(403);
    await fc.assert(
      fc.asyncProperty(spellingOf(path), usually("", "?handler=Edit", "?handler=Again"), async (spelling, query) => {
        for (const [base, app] of ways) expect(await get(app, base + spelling + query)).not.toEqual(secret);
      }),
      RUNS,
    );
  },
);

test.each([
  ["/Teams/Réd 1/Report", "/teams/:team/*", "team"],
  ["/Teams/Red/Report", "/teams/:team{[a-z]+}/report", "team"],
  ["/docs/Open/Hours", "/DOCS/:path{.+}", "path"],
  ["/Shelf/De", "/shelf/index/:lang", "lang"],
])("for each spelling of %s, middleware on %s gets the page's own value", async (path, pattern, name) => {
  let seen;
  const app = await appWith((hono) => hono.use(pattern, (c, next) => ((seen = c.req.param(name)), next())));
  let compared = 0;
  await fc.assert(
    fc.asyncProperty(spellingOf(path), async (spelling) => {
      seen = undefined;
      const { status, shown } = await get(app, spelling);
      const value = status === 200 ? JSON.parse(decodeURIComponent(shown))[1][name] : undefined;
      if (value === undefined || (pattern.includes("[a-z]") && /[^a-z]/i.test(value))) return;
      compared++;
      expect(seen).toBe(value);
    }),
    RUNS,
  );
  expect(compared).toBeGreaterThan(20);
});

test("c.req.path is one path for all the spellings of a page", async () => {
  const app = await appWith((hono) => hono.use((c) => c.text(c.req.path)));
  for (const path of ["/Shelf", "/shelf/", "/SHELF/index", "/Shelf/Index/en", "/%53helf/en/"])
    expect((await get(app, path)).shown).toBe("/Shelf");
});
