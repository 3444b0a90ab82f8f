// Vite's own options and commands, as a Vite user meets them.
import { describe, expect, onTestFinished, test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { makeApp, run, startBuilt, startVite, VITE } from "../support/processes.ts";

const image = (title) => `<svg xmlns="http://www.w3.org/2000/svg" width="8" height="8"><title>${title}</title></svg>`;
const config = (more) => `import { pagebind } from "../../framework/vite.ts";
  const watcher = { name: "watcher", transform(_, id) { if (id.includes("site.css")) this.addWatchFile(import.meta.dirname + "/lib/codes.ts"); } };
  export default { plugins: [watcher, pagebind()], cacheDir: ".cache", ${more} };`;
const FILES = {
  "vite.config.ts": config('base: "/shop/"'),
  ".env.test": "VITE_PLACE=test",
  "lib/codes.ts": 'export const CODE = "SERVER_ONLY";',
  "public/paper.svg": image("paper"),
  "pages/_app.ts": `import { cors } from "hono/cors";
    export default {
      middleware: (hono) => hono.use(cors({ origin: "https://app.example" })),
      headers: { "Content-Security-Policy": "default-src 'self'; script-src 'nonce-{nonce}' 'strict-dynamic'; style-src 'nonce-{nonce}'; img-src 'self' data:" },
    };`,
  "pages/site.css": "h1 { background: url(./drawing.svg?no-inline) } p { background: url(/paper.svg) }",
  "pages/drawing.svg": image("drawing"),
  "pages/logo.svg": image("logo"),
  "pages/_data/contract.pdf": "SERVER_ONLY",
  "pages/_data/seal.svg": image("SERVER_ONLY"),
  "pages/_data/stamp.svg": image("SERVER_ONLY"),
  "pages/_data/unused.css": "/* SERVER_ONLY */",
  "pages/Box.island.tsx": `import { useEffect, useState } from "preact/hooks";
    export default function Box() { const [text, set] = useState("still"); useEffect(() => set("alive"), []); return <b>{text}</b>; }`,
  "pages/Empty.page.tsx": 'export default () => <html lang="en"><head><link rel="icon" href="data:," /></head></html>;',
  "pages/Index.page.tsx": `import "./site.css";
    import "pagebind/client";
    import logo from "./logo.svg?no-inline";
    import seal from "./_data/seal.svg?raw";
    import stamp from "./_data/stamp.svg?inline";
    import Box from "./Box.island.tsx";
    import { CODE } from "../lib/codes.ts";
    export default () => <html lang="en"><head><link rel="icon" href="~/paper.svg" /></head><body>
      <h1>{import.meta.env.VITE_PLACE}</h1><p>{(CODE + seal + stamp).length}</p><img src={logo} alt="" /><Box /><a asp-page="/Index">Home</a>
    </body></html>;`,
};
const folder = makeApp("vite", FILES);
const open = useBrowser();

describe("with base /shop/ and --mode test", () => {
  test("it builds", async () => expect((await run([VITE, "build", "--mode", "test"], folder)).code).toBe(0));

  test.each([
    ["vite dev", () => startVite(["dev", "--mode", "test"], folder, { VITEST: "true" })],
    ["vite preview", () => startVite(["preview"], folder)],
    ["dist/server.js", () => startBuilt(`${folder}/dist`)],
  ])("%s serves the app there under a strict policy, and nothing else", async (_, start) => {
    const server = await start();
    onTestFinished(() => server.stop());
    const page = await open(`${server.origin}/shop/Empty`);
    const [loaded, problems] = [[], []];
    page.on("response", (answer) => (answer.status() < 400 ? loaded : problems).push(answer.url()));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    await page.goto("/");
    await page.waitForSelector("text=alive");
    for (const name of ["logo", "drawing", "paper"])
      await expect.poll(() => loaded.join()).toMatch(new RegExp(`/shop/[^,]*${name}`));
    expect([page.url(), await page.textContent("h1"), await page.getAttribute("a", "href"), problems]).toEqual([
      `${server.origin}/shop/`,
      "test",
      "/shop/",
      [],
    ]);

    const hidden = [
      ...Object.keys(FILES).filter((name) => FILES[name].includes("SERVER_ONLY")),
      "app.js",
      "server.js",
      "dist/app.js",
    ];
    for (const path of hidden.flatMap((name) => [
      `/${name}`,
      `/shop/${name}`,
      `/shop/${name}?raw`,
      `/shop/@fs${folder}/${name}`,
    ]))
      expect([path, (await server.fetch(path)).status]).toEqual([path, 404]);

    const headers = { origin: "https://app.example", "access-control-request-method": "POST" };
    const preflight = await server.fetch("/shop/", { method: "OPTIONS", headers });
    expect(preflight.headers.get("access-control-allow-origin")).toBe("https://app.example");
  });
});

test("server.cors, where it is set, is Vite's to apply", async () => {
  const files = {
    "vite.config.ts": config('server: { cors: { origin: "https://own.example" } }'),
    "pages/Index.page.tsx": "export default () => <p />;",
  };
  const server = await startVite(["dev"], makeApp("vite-cors", files));
  onTestFinished(() => server.stop());
  expect((await server.fetch("/")).headers.get("access-control-allow-origin")).toBe("https://own.example");
});

test.each([
  ["build", 'base: "https://cdn.example/"', 'Write a path such as "/shop/"'],
  ["preview", "", 'Run "vite build" first'],
])("vite %s with { %s } stops, and says what to do", async (command, more, remedy) => {
  const { code, output } = await run([VITE, command], makeApp("vite-stops", { "vite.config.ts": config(more) }));
  expect([code, output]).toEqual([1, expect.stringContaining(remedy)]);
});
