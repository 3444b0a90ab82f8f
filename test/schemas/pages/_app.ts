import { defineApp } from "pagebind";

export default defineApp({ cultures: ["en-US", "de-DE"], openApi: { title: "Schemas", version: "1" } });
