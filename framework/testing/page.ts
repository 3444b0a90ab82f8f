import { didYouMean } from "../model/nearest.ts";
import { controlsOf, isButton, isChoice, isSubmitter, type Control } from "./controls.ts";
import { attributeOf, elementsIn, has, parseHtml, textOf, type Element } from "./dom.ts";
import { fillField } from "./filling.ts";
import { submission } from "./submission.ts";

/** A page that a test client has opened. A field is named by its label, its group's legend or its `name`. */
export interface TestPage {
  /** The status of the last response, after redirects. */
  readonly status: number;
  /** The path and query that the browser would show. */
  readonly url: string;
  /** The headers of the last response. */
  readonly headers: Headers;
  /** The body as it came. */
  readonly html: string;
  /** What a person would read. */
  readonly text: string;
  /** The messages beside fields, by the field's name. */
  readonly errors: Record<string, string>;
  /** The messages in the validation summary. */
  readonly summary: string[];
  /** What a field shows: text, a boolean for a checkbox, or the chosen values of a list. */
  value(field: string): string | boolean | string[];
  /** Types into fields, ticks boxes, and chooses options by text or value. Throws for a field that a user could not fill. */
  fill(values: Record<string, unknown>): TestPage;
  /** Chooses files. */
  attach(field: string, ...files: File[]): TestPage;
  /** Presses a button by its text; of several with that text, the one at `index`. Redirects are followed. */
  press(button: string, index?: number): Promise<TestPage>;
  /** Follows a link by its text. */
  follow(link: string, index?: number): Promise<TestPage>;
}

export type Navigate = (url: URL, init?: RequestInit) => Promise<TestPage>;

function pick<T>(
  found: readonly T[],
  index: number | undefined,
  what: string,
  name: string,
  known: readonly string[],
): T {
  if (found.length > 1 && index === undefined)
    throw new Error(`The page has ${found.length} ${what}s "${name}". Give an index too.`);
  const picked = found[index ?? 0];
  if (picked) return picked;
  throw new Error(
    `The page has no ${what} "${name}"${index ? ` at ${index}` : ""}.${didYouMean(name, known, (text) => `"${text}"`)}`,
  );
}

export class OpenPage implements TestPage {
  readonly status: number;
  readonly url: string;
  readonly headers: Headers;
  readonly text: string;
  readonly #location: URL;
  readonly #navigate: Navigate;
  readonly #elements: Element[];
  readonly #controls: Control[];

  constructor(
    location: URL,
    response: Response,
    readonly html: string,
    navigate: Navigate,
  ) {
    const isHtml = response.headers.get("content-type")?.includes("html");
    const document = parseHtml(isHtml ? html : "");
    this.status = response.status;
    this.url = location.pathname + location.search;
    this.headers = response.headers;
    this.text = isHtml ? textOf(document) : html;
    this.#location = location;
    this.#navigate = navigate;
    this.#elements = elementsIn(document);
    this.#controls = controlsOf(this.#elements, html);
  }

  get #baseUrl(): URL {
    const base = this.#elements.find((element) => element.tagName === "base" && has(element, "href"));
    return (base && URL.parse(attributeOf(base, "href")!, this.#location.href)) ?? this.#location;
  }

  #withClass(name: string): Element[] {
    return this.#elements.filter((element) => attributeOf(element, "class")?.split(" ").includes(name));
  }

  get errors(): Record<string, string> {
    return Object.fromEntries(
      this.#withClass("field-validation-error").map((span) => [
        attributeOf(span, "data-valmsg-for") ?? "",
        textOf(span),
      ]),
    );
  }

  get summary(): string[] {
    return this.#withClass("validation-summary-errors").flatMap((summary) =>
      elementsIn(summary)
        .filter(({ tagName }) => tagName === "li")
        .map(textOf),
    );
  }

  /** The controls of one field. There are several for a radio group or a checkbox list. */
  #field(field: string, withHidden = false): [Control, ...Control[]] {
    const visible = this.#controls.filter((control) => !isButton(control) && control.type !== "hidden");
    const candidates = [
      visible.filter(({ name }) => name === field),
      visible.filter(({ labels }) => labels.includes(field)),
      visible.filter(({ legend }) => legend === field),
    ];
    const found =
      candidates.find(({ length }) => length > 0) ?? this.#controls.filter(({ name }) => withHidden && name === field);
    const names = [...new Set(found.map(({ name }) => name))];
    if (names.length > 1) throw new Error(`Several fields are labelled "${field}". Use a name: ${names.join(", ")}.`);
    pick(
      found,
      0,
      "field",
      field,
      visible.flatMap(({ name, labels }) => [...labels, name]),
    );
    return found as [Control, ...Control[]];
  }

  value(field: string): string | boolean | string[] {
    const controls = this.#field(field, true);
    const [first] = controls;
    if (first.type === "checkbox" && controls.length === 1) return first.checked;
    const chosen = isChoice(first)
      ? controls.filter(({ checked }) => checked)
      : first.type === "select"
        ? first.options.filter(({ selected }) => selected)
        : [first];
    const values = chosen.map(({ value }) => value);
    return first.type === "checkbox" || has(first.element, "multiple") ? values : (values[0] ?? "");
  }

  #editable(field: string): [Control, ...Control[]] {
    const controls = this.#field(field);
    if (controls.every(({ disabled, element }) => disabled || has(element, "readonly")))
      throw new Error(`"${field}" is disabled or read-only.`);
    return controls;
  }

  fill(values: Record<string, unknown>): TestPage {
    for (const [field, value] of Object.entries(values)) fillField(field, value, this.#editable(field), this.#controls);
    return this;
  }

  attach(field: string, ...files: File[]): TestPage {
    const [input] = this.#editable(field);
    if (input.type !== "file") throw new Error(`"${field}" is not a file input.`);
    if (files.length > 1 && !has(input.element, "multiple")) throw new Error(`"${field}" takes one file.`);
    input.files = files;
    return this;
  }

  async press(button: string, index?: number): Promise<TestPage> {
    const buttons = this.#controls.filter(
      (control) => isSubmitter(control) && control.form && !has(control.element, "hidden"),
    );
    const found = buttons.filter(({ labels }) => labels.includes(button));
    const submitter = pick(
      found,
      index,
      "button",
      button,
      buttons.flatMap(({ labels }) => labels),
    );
    if (submitter.disabled) throw new Error(`The button "${button}" is disabled.`);
    const request = submission(this.#controls, submitter, this.#location, this.#baseUrl);
    if (!request) return this;
    const next = await this.#navigate(...request);
    if (next instanceof OpenPage) next.#keepWordsOf(this);
    return next;
  }

  /** A word that the test put in a number input stays there when the server shows it again. */
  #keepWordsOf(previous: OpenPage): void {
    const isNumber = ({ type }: Control) => type === "number";
    const sent = previous.#controls.filter(isNumber).map(({ value }) => value);
    for (const input of this.#controls.filter(isNumber)) {
      const written = attributeOf(input.element, "value") ?? "";
      if (sent.includes(written)) input.value = written;
    }
  }

  async follow(link: string, index?: number): Promise<TestPage> {
    const links = this.#elements.filter((element) => element.tagName === "a" && has(element, "href"));
    const found = links.filter((element) => textOf(element) === link || attributeOf(element, "aria-label") === link);
    return this.#navigate(
      new URL(attributeOf(pick(found, index, "link", link, links.map(textOf)), "href")!, this.#baseUrl),
    );
  }
}
