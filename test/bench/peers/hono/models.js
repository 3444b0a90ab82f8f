// Each reader takes the posted fields (a Map of name to text) and records messages in `errors`.

export const SHIPPING = ["Standard", "Express", "Pickup"];
export const MAX_ROWS = 10_000;

const INTEGER = /^-?\d{1,9}$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;
const DATE = /^\d{4}-\d\d-\d\d$/;
const EMAIL = /^[^@\s]+@[^@\s]+$/;
const POSTAL_CODE = /^\d{5}$/;

function reader(fields, errors) {
  const label = (name) => name.slice(name.lastIndexOf(".") + 1);
  const fail = (name, message) => void errors.set(name, message);
  const invalid = (name) => fail(name, `The value '${fields.get(name)}' is not valid for ${label(name)}.`);

  function required(name) {
    const text = fields.get(name);
    return text?.trim() ? text : fail(name, `The ${label(name)} field is required.`);
  }

  return {
    required,
    text(name, max) {
      const text = required(name);
      if (text?.length > max) fail(name, `The field ${label(name)} must be a string with a maximum length of ${max}.`);
      return text;
    },
    matching(name, pattern, message) {
      const text = required(name);
      if (text && !pattern.test(text)) fail(name, message);
      return text;
    },
    number(name, pattern, min = -Infinity, max = Infinity) {
      const text = required(name);
      if (!text) return;
      if (!pattern.test(text)) return invalid(name);
      const value = Number(text);
      if (value < min || value > max) fail(name, `The field ${label(name)} must be between ${min} and ${max}.`);
      return value;
    },
    date(name) {
      const text = required(name);
      if (!text) return;
      const date = new Date(text);
      return DATE.test(text) && date.getUTCDate() === Number(text.slice(8)) ? date : invalid(name);
    },
    oneOf(name, values) {
      const text = required(name);
      return !text || values.includes(text) ? text : invalid(name);
    },
  };
}

export function readOrder(fields, errors) {
  const read = reader(fields, errors);
  return {
    CustomerName: read.text("Order.CustomerName", 60),
    Email: read.matching("Order.Email", EMAIL, "The Email field is not a valid e-mail address."),
    Phone: fields.get("Order.Phone") || null,
    Quantity: read.number("Order.Quantity", INTEGER, 1, 100),
    Budget: read.number("Order.Budget", DECIMAL, 0, 10_000),
    DeliverOn: read.date("Order.DeliverOn"),
    Gift: fields.get("Order.Gift") === "true",
    Shipping: read.oneOf("Order.Shipping", SHIPPING),
    Address: {
      Street: read.required("Order.Address.Street"),
      City: read.required("Order.Address.City"),
      PostalCode: read.matching(
        "Order.Address.PostalCode",
        POSTAL_CODE,
        "The field PostalCode must match the regular expression '\\d{5}'.",
      ),
    },
    Notes: fields.get("Order.Notes") || null,
  };
}

export function readProducts(fields, errors) {
  const read = reader(fields, errors);
  const products = [];
  for (let i = 0; i < MAX_ROWS && fields.has(`Products[${i}].Id`); i++) {
    products.push({
      Id: read.number(`Products[${i}].Id`, INTEGER),
      Name: read.text(`Products[${i}].Name`, 60),
      Price: read.number(`Products[${i}].Price`, DECIMAL, 0.01, 10_000),
    });
  }
  return products;
}
