export { pagebind } from "./compiler/plugin.ts";
