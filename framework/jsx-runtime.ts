// Where `jsxImportSource: "pagebind"` leads: Preact's JSX, with the asp-* attributes.
import "./server/views/helpers/asp-attributes.ts";

export { Fragment, jsx, jsxDEV, jsxs, type JSX } from "preact/jsx-runtime";
