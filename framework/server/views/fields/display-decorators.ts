import type { ComponentType } from "preact";
import { annotate, bareOrCalled, type Decorator } from "../../../model/shape/annotations.ts";
import type { AspFor } from "./reference.ts";

interface DisplayOptions {
  /** What labels and messages call it. */
  name?: string;
  /** The placeholder of its input. */
  prompt?: string;
  /** A line of help, which `EditorFor` shows under the label. */
  description?: string;
}

/**
 * Gives a member the texts that go with its control.
 *
 * @example \@Display({ name: "Full name", description: "As on your passport" }) Name = "";
 */
export function Display({ name, prompt, description }: DisplayOptions): Decorator {
  const given = Object.entries({ label: name, prompt, description }).filter(([, text]) => text !== undefined);
  return annotate(Object.fromEntries(given));
}

/**
 * Gives a member its own control in `EditorFor`. The component gets the field as `asp-for`.
 *
 * @example \@UIHint(Stars) Rating: int = 3;
 */
export function UIHint<T>(component: ComponentType<{ "asp-for": AspFor<T> }>): Decorator {
  return annotate({ hint: component });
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
