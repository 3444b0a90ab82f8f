import { binderFor, defineApp } from "pagebind";
import { Accounts } from "./_data/accounts.ts";
import { Catalog } from "./_data/catalog.ts";
import { Database } from "./_data/database.ts";
import { Employees } from "./_data/employees.ts";
import { Invoices } from "./_data/invoices.ts";
import { Permits } from "./_data/permits.ts";
import { PriceLists } from "./_data/price-lists.ts";
import { bindMoney, Money } from "./Samples/money.ts";

export default defineApp({
  services(services) {
    services.addSingleton(Database, () => Database.open());
    services.addScoped(Accounts).addScoped(Catalog).addScoped(Employees).addScoped(Invoices);
    services.addScoped(Permits).addScoped(PriceLists);
  },
  folders: { "/Admin": { authorize: true } },
  authentication: { validate: (user, { services }) => services.get(Accounts).exists(user.name) },
  binders: [binderFor(Money, bindMoney)],
  cultures: ["en-US", "de-DE"],
  messages: {
    de: {
      required: "Das Feld {0} ist erforderlich.",
      number: "Das Feld {0} muss eine Zahl sein.",
      range: "Das Feld {0} muss zwischen {1} und {2} liegen.",
      valueNotValidFor: "Der Wert „{0}“ ist für {1} ungültig.",
    },
  },
  openApi: { title: "pagebind sample", version: "1.0.0" },
  headers: {
    "Content-Security-Policy": [
      "default-src 'self'",
      "script-src 'nonce-{nonce}' 'strict-dynamic'",
      "style-src 'nonce-{nonce}'",
      "base-uri 'none'",
      "form-action 'self'",
      "frame-ancestors 'self'",
      "object-src 'none'",
    ].join("; "),
  },
  trustProxy: process.env.BEHIND_PROXY === "true",
});
