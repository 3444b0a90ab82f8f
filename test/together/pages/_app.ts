import { defineApp } from "pagebind";
import { CULTURES } from "../generate/cultures.ts";
import { BINDERS } from "./_binders.ts";

export default defineApp({
  cultures: CULTURES,
  timeZone: "Europe/Berlin",
  binders: BINDERS,
  authentication: { loginPage: "/SignIn" },
  folders: { "/Forms": { authorize: true } },
});
