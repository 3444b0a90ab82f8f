export { pagebind } from "./compiler/vite/plugin.ts";
