import { binderFor, defineApp } from "pagebind";
import { Greeter, Journal, PoliteGreeter, Stamp, Unit } from "./_services.ts";

const csv = {
  mediaType: "text/csv",
  read: ({ text }) =>
    text()
      .trim()
      .split("\n")
      .map((line) => ({ Name: line.split(",")[0], Quantity: line.split(",")[1] })),
  write: (rows) => rows.map((row) => `${row.Name},${row.Quantity}`).join("\n"),
};

export default defineApp({
  services: (services) =>
    services.addSingleton(Journal).addSingleton(Greeter, PoliteGreeter).addScoped(Unit).addTransient(Stamp),
  binders: [binderFor(URL, ({ text, fail }) => (!text ? undefined : URL.canParse(text) ? new URL(text) : fail()))],
  formatters: [csv],
  // Tests that import the built app choose its middleware.
  get middleware() {
    return globalThis.middlewareOfTest;
  },
  get camelCaseJson() {
    return globalThis.camelCaseOfTest;
  },
  cultures: [
    "en-US",
    "de-DE",
    "fr-FR",
    "de-CH",
    "en-IN",
    "ar-EG",
    "ja-JP",
    "fi-FI",
    "es-ES",
    "ru-RU",
    "vi-VN",
    "th-TH",
  ],
  messages: { de: { required: "{0} fehlt." } },
  folders: { "/Members": { authorize: true }, "/Members/Open": { allowAnonymous: true } },
  authentication: { loginPage: "/SignIn", policies: { adult: (user) => user.name !== "kid" } },
  openApi: { title: "Tests", version: "1" },
  timeouts: process.env.QUICK_TIMEOUTS ? { idle: 1, request: 3, shutdown: 2 } : undefined,
});
