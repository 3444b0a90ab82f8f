import { annotate, bareOrCalled, type Decorator } from "../../../model/shape/annotations.ts";

/**
 * Gives a member the name that labels and messages show, and the placeholder of its input.
 *
 * @example \@Display({ name: "Full name", prompt: "As on your passport" }) Name = "";
 */
export function Display({ name, prompt }: { name?: string; prompt?: string }): Decorator {
  return annotate({ ...(name !== undefined && { label: name }), ...(prompt !== undefined && { prompt }) });
}

const INPUT_TYPES = {
  text: "text",
  password: "password",
  email: "email",
  emailAddress: "email",
  url: "url",
  tel: "tel",
  phoneNumber: "tel",
  search: "search",
  color: "color",
  date: "date",
  time: "time",
  dateTime: "datetime-local",
  month: "month",
  week: "week",
  currency: "currency",
  multilineText: "textarea",
  postalCode: "text",
};

/**
 * Chooses the type of a member's input. A password is never written back into the page. A currency is shown in
 * `<output asp-for>` as `{0:C}`, and may be typed with its symbol.
 *
 * @example \@DataType("password") Password = "";
 */
export function DataType(type: keyof typeof INPUT_TYPES): Decorator {
  const known = Object.entries(INPUT_TYPES).find(([name]) => name.toLowerCase() === type.toLowerCase());
  if (!known) throw new Error(`There is no DataType("${type}"). Write one of: ${Object.keys(INPUT_TYPES).join(", ")}.`);
  return annotate({ dataType: known[1] });
}

/**
 * Formats a member in `<output asp-for>` and, with `applyFormatInEditMode`, in its input too.
 *
 * @example \@DisplayFormat({ dataFormatString: "{0:N2}" }) Total = new Decimal(0);
 */
export function DisplayFormat(options: { dataFormatString: string; applyFormatInEditMode?: boolean }): Decorator {
  return annotate({ format: { text: options.dataFormatString, inInputs: options.applyFormatInEditMode ?? false } });
}

/** Makes a member's input hidden. */
export const HiddenInput: (() => Decorator) & Decorator = bareOrCalled(() => ({ dataType: "hidden" }));
