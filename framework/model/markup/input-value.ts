// What each type of input makes of the text that it is given: the HTML standard's value sanitisation.
import { Decimal } from "../values/decimal.ts";

/** Gives the text of one of an input's attributes. */
export type Attributes = (name: string) => string | undefined;

const FLOAT = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
const TIME = /^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d{1,3})?)?$/;
const THURSDAY = 4;

const oneLine = (text: string): string => text.replace(/[\r\n]/g, "");
const trimmed = (text: string): string => oneLine(text).replace(/^[ \t\f]+|[ \t\f]+$/g, "");
const isFloat = (text: string): boolean => FLOAT.test(text) && Number.isFinite(Number(text));
const onlyIf = (isValid: (text: string) => boolean) => (text: string) => (isValid(text) ? text : "");

function dayOf(text: string): Date | undefined {
  const [, year = 0, month = 0, day = 0] = /^(\d{4,})-(\d\d)-(\d\d)$/.exec(text)?.map(Number) ?? [];
  const date = new Date(new Date(0).setUTCFullYear(year, month - 1, day));
  return year > 0 && date.getUTCMonth() === month - 1 ? date : undefined;
}

function isWeek(text: string): boolean {
  const [, year, week] = /^(\d{4,})-W(0[1-9]|[1-4]\d|5[0-3])$/.exec(text) ?? [];
  const first = dayOf(`${year}-01-01`);
  if (!first) return false;
  return week !== "53" || [first, dayOf(`${year}-12-31`)].some((day) => day?.getUTCDay() === THURSDAY);
}

function localDateTime(text: string): string {
  const [, day = "", time = ""] = /^(.*)[T ](.*)$/.exec(text) ?? [];
  if (!dayOf(day) || !TIME.test(time)) return "";
  const shortest = time.replace(/\.0+$|(?<=\.\d*[1-9])0+$/, "").replace(/(?<=:\d\d):00$/, "");
  return `${day.replace(/^0+(?=\d{4})/, "")}T${shortest}`;
}

function colourOf(text: string): string {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.exec(text.trim().toLowerCase())?.[1] ?? "000";
  return `#${(digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).slice(0, 6)}`;
}

function decimalOf(text: string | undefined): Decimal | undefined {
  return text !== undefined && isFloat(text) ? new Decimal(text) : undefined;
}

/** The nearest position that a slider can take. With no value, it stands in the middle. */
function sliderPosition(text: string, input: Attributes): string {
  const setting = (name: string) => decimalOf(input(name));
  const min = setting("min") ?? new Decimal(0);
  let max = setting("max") ?? new Decimal(100);
  if (max.lt(min)) max = min;
  let value = decimalOf(text) ?? min.plus(max).div(2);
  if (value.lt(min)) value = min;
  if (value.gt(max)) value = max;
  if (input("step")?.toLowerCase() === "any") return value.toString();

  const step = setting("step")?.gt(0) ? setting("step")! : new Decimal(1);
  const base = setting("min") ?? setting("value") ?? new Decimal(0);
  let stepped = value.minus(base).div(step).round().times(step).plus(base);
  if (stepped.gt(max)) stepped = stepped.minus(step);
  else if (stepped.lt(min)) stepped = stepped.plus(step);
  return (stepped.gte(min) && stepped.lte(max) ? stepped : value).toString();
}

interface InputType {
  sanitise(text: string, input: Attributes): string;
  /** For a type that cannot hold every text: what it can, in words. */
  readonly takes?: string;
}

const INPUT_TYPES: Record<string, InputType> = {
  text: { sanitise: oneLine },
  search: { sanitise: oneLine },
  tel: { sanitise: oneLine },
  password: { sanitise: oneLine },
  url: { sanitise: trimmed },
  email: {
    sanitise: (text, input) => (input("multiple") !== undefined ? text.split(",") : [text]).map(trimmed).join(","),
  },
  number: { sanitise: onlyIf(isFloat), takes: "a number such as 1234.5" },
  range: { sanitise: sliderPosition, takes: "a number that fits its min, max and step" },
  color: {
    sanitise: colourOf,
    takes: "a colour such as #ff8800",
  },
  date: { sanitise: onlyIf((text) => dayOf(text) !== undefined), takes: "a date such as 2024-03-15" },
  month: { sanitise: onlyIf((text) => dayOf(`${text}-01`) !== undefined), takes: "a month such as 2024-03" },
  week: { sanitise: onlyIf(isWeek), takes: "a week such as 2024-W11" },
  time: { sanitise: onlyIf((text) => TIME.test(text)), takes: "a time such as 13:45" },
  "datetime-local": { sanitise: localDateTime, takes: "a date and time such as 2024-03-15T13:45" },
};

const OTHER_TYPES = ["hidden", "checkbox", "radio", "file", "submit", "image", "reset", "button"];

export function isInputType(type: string): boolean {
  return Object.hasOwn(INPUT_TYPES, type) || OTHER_TYPES.includes(type);
}

export function sanitised(type: string, text: string, input: Attributes): string {
  return INPUT_TYPES[type]?.sanitise(text, input) ?? text;
}

/** What the input takes instead, if it would drop this text or put another value in its place. */
export function takesInstead(type: string, text: string, input: Attributes): string | undefined {
  const held = sanitised(type, text, input);
  let isHeld = held !== "" || text === "";
  if (type === "range") isHeld = decimalOf(text)?.eq(held) ?? false;
  if (type === "color") isHeld = held === text.toLowerCase();
  return isHeld ? undefined : INPUT_TYPES[type]?.takes;
}
