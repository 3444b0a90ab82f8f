import { TOKEN } from "./antiforgery.js";
import { SHIPPING } from "./models.js";

const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#x27;" };
const escape = (text = "") => (/[&<>"']/.test(text) ? text.replace(/[&<>"']/g, (c) => ENTITIES[c]) : text);

const layout = (title, body) => `<!DOCTYPE html>
<html lang="en">
<head><meta charset="utf-8"><title>${title}</title></head>
<body><nav><a href="/Order">Order</a> <a href="/Products">Products</a> <a href="/Upload">Upload</a></nav><main>${body}</main></body>
</html>`;

const form = (token, body, attributes = "") => `<form method="post"${attributes}>
${body}<button>Save</button>
<input name="${TOKEN}" type="hidden" value="${token}"></form>`;

// ASP.NET's attributes for each rule, built once.
const rules = (label, more = "") => ` data-val="true"${more} data-val-required="The ${label} field is required."`;
const length = (label, max) =>
  `${rules(label, ` data-val-length="The field ${label} must be a string with a maximum length of ${max}." data-val-length-max="${max}"`)} maxlength="${max}"`;
const range = (label, min, max) =>
  ` data-val-range="The field ${label} must be between ${min} and ${max}." data-val-range-max="${max}" data-val-range-min="${min}"`;
const decimal = (label, min, max) =>
  rules(label, ` data-val-number="The field ${label} must be a number."${range(label, min, max)}`);

const RULES = {
  CustomerName: length("CustomerName", 60),
  Email: rules("Email", ' data-val-email="The Email field is not a valid e-mail address."'),
  Phone: "",
  Quantity: rules("Quantity", range("Quantity", 1, 100)),
  Budget: decimal("Budget", 0, 10_000),
  DeliverOn: rules("DeliverOn"),
  Gift: rules("Gift"),
  Shipping: rules("Shipping"),
  Street: rules("Street"),
  City: rules("City"),
  PostalCode: rules(
    "PostalCode",
    ' data-val-regex="The field PostalCode must match the regular expression &#x27;\\d{5}&#x27;." data-val-regex-pattern="\\d{5}"',
  ),
  Notes: "",
  Id: rules("Id"),
  Name: length("Name", 60),
  Price: decimal("Price", 0.01, 10_000),
  Document: rules("Document"),
};

// Controls: each takes its common attributes and the text to show.
const input = (type) => (attributes, text) => `<input type="${type}"${attributes} value="${escape(text)}">`;
const [textbox, email, number, date] = ["text", "email", "number", "date"].map(input);
const checkbox = (attributes, text) =>
  `<input type="checkbox"${text === "true" ? ' checked="checked"' : ""}${attributes} value="true">`;
const textarea = (attributes, text) => `<textarea${attributes}>\n${escape(text)}</textarea>`;
const fileInput = (attributes) => `<input type="file"${attributes}>`;
const shipping = (attributes, text) =>
  `<select${attributes}>${SHIPPING.map((s) => `<option${s === text ? ' selected="selected"' : ""} value="${s}">${s}</option>`).join("")}</select>`;

function field(control, label, name, id, text, error) {
  const attributes = `${error ? ' class="input-validation-error"' : ""}${RULES[label]} id="${id}" name="${name}"`;
  const message = `<span class="field-validation-${error ? "error" : "valid"}" data-valmsg-for="${name}" data-valmsg-replace="true">${error ? escape(error) : ""}</span>`;
  return `<label for="${id}">${label}</label>${control(attributes, text)}${message}`;
}

const ORDER_FIELDS = Object.entries({
  "Order.CustomerName": textbox,
  "Order.Email": email,
  "Order.Phone": textbox,
  "Order.Quantity": number,
  "Order.Budget": textbox,
  "Order.DeliverOn": date,
  "Order.Gift": checkbox,
  "Order.Shipping": shipping,
  "Order.Address.Street": textbox,
  "Order.Address.City": textbox,
  "Order.Address.PostalCode": textbox,
  "Order.Notes": textarea,
}).map(([name, control]) => ({ name, control, label: name.split(".").at(-1), id: name.replaceAll(".", "_") }));

export function orderPage(token, fields, errors) {
  let body = "";
  for (const { control, label, name, id } of ORDER_FIELDS) {
    body += `<p>${field(control, label, name, id, fields.get(name), errors?.get(name))}</p>\n`;
  }
  return layout("Order", form(token, body));
}

/** `rows` holds the text of each input. */
export function productsPage(token, rows, errors) {
  let body = "";
  rows.forEach((row, i) => {
    const name = `Products[${i}].Name`;
    const price = `Products[${i}].Price`;
    body += `<p><input type="hidden"${RULES.Id} id="Products_${i}__Id" name="Products[${i}].Id" value="${escape(row.Id)}">
${field(textbox, "Name", name, `Products_${i}__Name`, row.Name, errors?.get(name))}
${field(textbox, "Price", price, `Products_${i}__Price`, row.Price, errors?.get(price))}</p>\n`;
  });
  return layout("Products", form(token, body));
}

export const uploadPage = (token, error) =>
  layout(
    "Upload",
    form(
      token,
      `<p>${field(fileInput, "Document", "Document", "Document", "", error)}</p>\n`,
      ' enctype="multipart/form-data"',
    ),
  );

export const donePage = () => layout("Done", "<p>Saved.</p>");

export const accountPage = ({ name }) => layout("Account", `<p>Signed in as ${escape(name)}.</p>`);
