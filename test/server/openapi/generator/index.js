export { default as generate, astToString } from "openapi-typescript";
