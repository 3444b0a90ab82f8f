import { Calendar } from "./calendar.ts";
import { dateStyleOf, type DateStyle } from "./date-style.ts";
import { englishMessages, fill, type MessageTable } from "./messages.ts";
import { numberStyleOf, type NumberStyle } from "./number-text.ts";

export interface CultureSettings {
  readonly timeZone?: string;
  readonly messages?: Readonly<Record<string, Partial<MessageTable>>>;
  readonly displayName?: (name: string, culture: string) => string;
}

export const DEFAULT_CULTURE = "en-US";
const DEFAULT_NUMBERS: NumberStyle = { point: ".", group: ",", lakh: false };

/** How text is read and written for one request. Styles come from `Intl` once, at their first use. */
export class Culture {
  readonly timeZone: string;
  readonly messages: MessageTable;
  readonly #settings: CultureSettings;
  readonly #strict: boolean;
  #numbers?: NumberStyle;
  #dates?: DateStyle;
  /** Null once it is known to be the Gregorian. */
  #calendar?: Calendar | null;
  #invariant?: Culture;
  #data?: Culture;

  constructor(
    readonly name: string,
    settings: CultureSettings = {},
    strict = false,
  ) {
    this.timeZone = settings.timeZone ?? "UTC";
    this.messages = { ...englishMessages, ...settings.messages?.[name.split("-")[0]!], ...settings.messages?.[name] };
    this.#settings = settings;
    this.#strict = strict;
    if (name === DEFAULT_CULTURE) this.#calendar = null;
    if (name === DEFAULT_CULTURE) this.#numbers = strict ? { ...DEFAULT_NUMBERS, group: "" } : DEFAULT_NUMBERS;
  }

  get numbers(): NumberStyle {
    return (this.#numbers ??= numberStyleOf(this.name));
  }

  get dates(): DateStyle {
    return (this.#dates ??= { ...dateStyleOf(this.name), ...(this.#strict && { order: undefined, separator: "-" }) });
  }

  /** Its own calendar, if that is not the Gregorian. */
  get calendar(): Calendar | undefined {
    if (this.#calendar === undefined) this.#calendar = Calendar.of(this.name) ?? null;
    return this.#calendar ?? undefined;
  }

  /** Whether its keyboards may type other digits than 0 to 9. */
  get hasOwnDigits(): boolean {
    return !/^(Latn|Cyrl|Grek|Hebr|Armn|Geor|Kore)$/.test(new Intl.Locale(this.name).maximize().script ?? "Latn");
  }

  /** For URLs and headers, which mean the same to every visitor. */
  get invariant(): Culture {
    const isInvariant = this.name === DEFAULT_CULTURE;
    return (this.#invariant ??= isInvariant ? this : new Culture(DEFAULT_CULTURE, this.#settings));
  }

  /** For JSON and XML, where nobody can say what 1,234 or 01/02/2024 means. */
  get data(): Culture {
    return (this.#data ??= new Culture(DEFAULT_CULTURE, this.#settings, true));
  }

  say(message: keyof MessageTable, ...values: string[]): string {
    return fill(this.messages[message], values);
  }

  displayName(name: string): string {
    return this.#settings.displayName?.(name, this.name) ?? name;
  }
}

/**
 * Turns a member's name into a label, for `displayName` in `_app.ts`.
 *
 * @example humanize("customerName") // "Customer name"
 */
export function humanize(name: string): string {
  const words = name.match(/\p{Lu}{2,}(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\p{Lu}|\d+/gu) ?? [name];
  const sentence = words.map((word) => (/^\p{Lu}{2}/u.test(word) ? word : word.toLowerCase())).join(" ");
  return sentence.charAt(0).toUpperCase() + sentence.slice(1);
}
