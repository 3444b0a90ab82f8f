// The dearest posts that the limits allow, each to a server with a heap of 256 MB.
import { once } from "node:events";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { build, makeApp, startBuilt } from "../../support/processes.ts";
import { FORM, multipart, MULTIPART, posting } from "../../support/requests.ts";

const folder = makeApp("heap", {
  "pages/_app.ts": `export default { middleware: (hono) => hono.use((_, next) => next()) };`,
  "pages/Account/Login.page.tsx": `import { PageModel } from "pagebind";
export default class extends PageModel {
  onGet() { this.httpContext.signIn({ name: "ann" }); return "signed in"; }
}`,
  "pages/Index.page.tsx": `import { Authorize, BindProperty, FromBody, PageModel, type FormFile } from "pagebind";
interface Note { Text?: string; Tags: string[]; Words: Record<string, string> }
export default class extends PageModel {
  @BindProperty Title = "";
  onPost(_note: Note, _file?: FormFile) { return "read"; }
  onPostBody(@FromBody _note: Note) { return "read"; }
  @Authorize onPostGuarded() { return "read"; }
  render() { return <form method="post"><input asp-for={this.Title} /></form>; }
}`,
});
expect(await build(folder, "heap-dist")).toMatchObject({ code: 0 });

/** Each test has a server of its own, which may be past answering a SIGTERM. */
async function start(megabytes = 256) {
  const server = await startBuilt("heap-dist", {}, [`--max-old-space-size=${megabytes}`]);
  onTestFinished(server.kill);
  return server;
}

const SAME_ORIGIN = { "sec-fetch-site": "same-origin" };
const LONGEST = 4_000_000;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const filled = (unit, length = LONGEST) => unit.repeat(length / unit.length);
/** One byte for each character, so that \xff is no UTF-8. */
const bytes = (...texts) => Buffer.from(texts.flat().join(""), "latin1");

/** Text that takes twice its bytes in memory. */
const WIDE = times(6, () => `&Tags=${filled("\xff")}`);

const FORMS = {
  "control characters": () => times(7, (i) => `&Tags=${i}${filled("\x01")}`),
  "many long keys": () => times(49_000, (i) => `&Words[${i}${filled("\x01", 590)}]=`),
  "bytes that are no UTF-8": () => times(7, () => `&Tags=${filled("\xff")}`),
  "line ends to restore": () => ["&__Shown.Tags=v1.lf", ...times(7, () => `&Tags=\xff${filled("\r\n")}`)],
  "line ends to compare": () => ['&__Shown.Tags=v1.[[],["a"]]', ...times(7, (i) => `&Tags=${i}\xff${filled("\n")}`)],
  "a long list in __Shown": () => [...WIDE, `&__Shown.a=v1.[[],[${filled('"",')}""]]`],
  "arrays in __Shown": () => [...WIDE, `&__Shown.a=v1.[[],"",${filled("[", 2e6)}${filled("]", 2e6)}]`],
};

test.each(Object.entries(FORMS).slice(2))("a form of %s is answered", async (_, make) => {
  const server = await start();
  expect((await server.fetch("/", posting(bytes(make()), FORM, SAME_ORIGIN))).status).toBeLessThan(500);
});

test.each(Object.entries(FORMS).slice(0, 2))("a form of %s is put aside, and comes back", async (_, make) => {
  const server = await start();
  const cookiesOf = (answer) => answer.headers.getSetCookie().map((line) => line.split(";")[0]);
  const form = await server.fetch("/");
  const [, token] = /Token" value="([^"]+)/.exec(await form.text());
  const body = bytes(`Title=Kept&__RequestVerificationToken=${token}`, make());
  const put = await server.fetch("/?handler=Guarded", posting(body, FORM, { cookie: cookiesOf(form)[0] }));
  const cookie = [form, put, await server.fetch("/Account/Login")].flatMap(cookiesOf).join("; ");
  expect(await (await server.fetch("/", { headers: { cookie } })).text()).toContain('value="Kept"');
});

const part = (content, ...headers) => ['name="Tags"', bytes(content), ...headers];

test.each([
  ["carriage returns in a file", () => [['name="_file"; filename="a"', filled("\r", 29e6)]]],
  ["false boundaries", () => times(7, () => part(filled("\r\n--bx")))],
  ["spaces in base64", () => times(7, () => part(filled("a "), "Content-Transfer-Encoding: base64"))],
  ["many parts", () => times(49_000, () => part(filled("\xff", 500)))],
])("a multipart form of %s is read", async (_, make) => {
  const server = await start();
  const body = Buffer.concat(make().map((one) => multipart(one).subarray(0, -"--b--\r\n".length)));
  const answer = await server.fetch("/", posting(Buffer.concat([body, bytes("--b--")]), MULTIPART, SAME_ORIGIN));
  expect(await answer.text()).toBe("read");
});

test.each([
  ["json", "wide text", () => `{"Text":"€","Tags":[${times(7, () => `"€${filled("\\n")}"`)}]}`],
  ["json", "many long keys", () => `{"Words":{${times(49_000, (i) => `"€${i}${filled("A", 580)}":""`)}}}`],
  ["xml", "line ends", () => `<a><Text>😀${filled("\r")}</Text></a>`],
  ["xml", "one long line with an error", () => `<a><Text>😀${filled("a")}\x01</Text></a>`],
  ["xml", "tabs before an error", () => `<a Text="😀${filled("a\t")}"></b>`],
  ["xml", "entities before an error", () => `<a><Text>😀${filled("a&lt;")}</b>`],
])("%s of %s is answered", async (type, _, make) => {
  const server = await start();
  const answer = await server.fetch("/?handler=Body", posting(make(), `application/${type}`, SAME_ORIGIN));
  expect(answer.status).toBeLessThan(500);
});

test.each([
  [FORM, "Text=", ""],
  [MULTIPART, '--b\r\nContent-Disposition: form-data; name="Text"\r\n\r\n', "\r\n--b--"],
])("%s that is sent one byte at a time is read", async (type, first, last) => {
  // The longest such body would take minutes, so both it and the heap are smaller.
  const server = await start(32);
  const chunk = (content) => content && `${content.length.toString(16)}\r\n${content}\r\n`;
  const socket = connect(new URL(server.origin).port, "127.0.0.1");
  await once(socket, "connect");
  socket.write(`POST / HTTP/1.1\r\nHost: a\r\nSec-Fetch-Site: same-origin\r\nContent-Type: ${type}\r\n`);
  socket.write(`Connection: close\r\nTransfer-Encoding: chunked\r\n\r\n${chunk(first)}`);
  socket.write(`${chunk("a").repeat(400_000)}${chunk(last)}0\r\n\r\n`);
  expect(await text(socket)).toMatch(/read$/);
});
