// Where `jsxImportSource: "pagebind"` leads: Preact's JSX, with the asp-* attributes.
import "./html/jsx-types.ts";

export { Fragment, jsx, jsxDEV, jsxs, type JSX } from "preact/jsx-runtime";
