import { Temporal as Polyfill } from "temporal-polyfill";
import { withTags } from "./tagged-json.ts";

/**
 * The standard's dates and times. An app that does not use them does not load their polyfill.
 *
 * @example Born = new Temporal.PlainDate(1984, 2, 29);
 */
export const Temporal: typeof Polyfill = /* @__PURE__ */ withTags(Polyfill);

export declare namespace Temporal {
  type Duration = Polyfill.Duration;
  type Instant = Polyfill.Instant;
  type PlainDate = Polyfill.PlainDate;
  type PlainDateTime = Polyfill.PlainDateTime;
  type PlainMonthDay = Polyfill.PlainMonthDay;
  type PlainTime = Polyfill.PlainTime;
  type PlainYearMonth = Polyfill.PlainYearMonth;
  type ZonedDateTime = Polyfill.ZonedDateTime;
}
