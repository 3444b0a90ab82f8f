// What "pagebind" holds in a browser.
export { Decimal } from "../model/decimal.ts";
export { Temporal } from "../model/temporal.ts";
