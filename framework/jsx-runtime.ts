// Where `jsxImportSource: "pagebind"` leads: Preact's JSX, with the asp-* attributes.
import "./server/views/helpers/jsx-types.ts";

export { Fragment, jsx, jsxDEV, jsxs, type JSX } from "preact/jsx-runtime";
