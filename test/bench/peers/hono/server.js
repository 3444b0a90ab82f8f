import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { serve } from "@hono/node-server";
import formidable, { multipart } from "formidable";
import { Hono } from "hono";
import { HTTPException } from "hono/http-exception";
import { TOKEN, isValidToken, issueToken } from "./antiforgery.js";
import { MAX_ROWS, readOrder, readProducts } from "./models.js";
import { signIn, userOf } from "./sign-in.js";
import { accountPage, donePage, orderPage, productsPage, uploadPage } from "./views.js";

const MAX_FORM = 4 * 1024 * 1024;
const MAX_UPLOAD = 1_100_000_000;
const NEW_ORDER = new Map([
  ["Order.Quantity", "1"],
  ["Order.Budget", "0.00"],
  ["Order.DeliverOn", "2030-01-15"],
  ["Order.Shipping", "Standard"],
]);

const html = (c, page) => c.html(page, 200, { "Cache-Control": "no-cache, no-store" });

function requireToken(c, token) {
  if (!isValidToken(c, token)) throw new HTTPException(400, { message: "Bad antiforgery token." });
}

async function readForm(c) {
  if (!(Number(c.req.header("content-length")) <= MAX_FORM)) throw new HTTPException(413);
  // URLSearchParams.get() scans every field, which is quadratic on a grid.
  const fields = new Map(new URLSearchParams(await c.req.text()));
  requireToken(c, fields.get(TOKEN));
  return fields;
}

const app = new Hono();

app.get("/Order", (c) => html(c, orderPage(issueToken(c), NEW_ORDER)));

app.post("/Order", async (c) => {
  const fields = await readForm(c);
  const errors = new Map();
  readOrder(fields, errors);
  return errors.size ? html(c, orderPage(issueToken(c), fields, errors)) : c.redirect("/Done");
});

app.get("/Products", (c) => {
  const length = Math.min(Number(c.req.query("rows") ?? 100), MAX_ROWS);
  const rows = Array.from({ length }, (_, i) => ({
    Id: `${i + 1}`,
    Name: `Product ${i + 1}`,
    Price: (i + 1.25).toFixed(2),
  }));
  return html(c, productsPage(issueToken(c), rows));
});

app.post("/Products", async (c) => {
  const fields = await readForm(c);
  const errors = new Map();
  const products = readProducts(fields, errors);
  if (!errors.size) return c.redirect("/Done");
  const rows = products.map((_, i) => ({
    Id: fields.get(`Products[${i}].Id`),
    Name: fields.get(`Products[${i}].Name`),
    Price: fields.get(`Products[${i}].Price`),
  }));
  return html(c, productsPage(issueToken(c), rows, errors));
});

app.get("/Upload", (c) => html(c, uploadPage(issueToken(c))));

app.post("/Upload", async (c) => {
  const uploadDir = await mkdtemp(join(tmpdir(), "upload-"));
  try {
    const parser = formidable({
      uploadDir,
      maxFileSize: MAX_UPLOAD,
      allowEmptyFiles: true,
      minFileSize: 0,
      enabledPlugins: [multipart],
    });
    const [fields, files] = await parser.parse(c.env.incoming);
    requireToken(c, fields[TOKEN]?.[0]);
    const size = files.Document?.[0].size;
    return size ? c.text(`${size}`) : html(c, uploadPage(issueToken(c), "The Document field is required."));
  } finally {
    await rm(uploadDir, { recursive: true });
  }
});

app.get("/SignIn", (c) => {
  signIn(c, { name: "ada", roles: ["Editor"] });
  return c.redirect("/Account");
});

app.get("/Account", (c) => {
  const user = userOf(c);
  return user ? html(c, accountPage(user)) : c.redirect("/SignIn");
});

app.get("/Done", (c) => c.html(donePage()));

serve({ fetch: app.fetch, hostname: "127.0.0.1", port: Number(process.env.PORT) });
