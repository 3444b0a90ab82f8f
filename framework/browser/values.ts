// What "pagebind" holds in a browser.
export { Decimal } from "../model/values/decimal.ts";
export { Temporal } from "../model/values/temporal.ts";
