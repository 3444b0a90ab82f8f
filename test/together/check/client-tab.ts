// A tab of the test client. `browser-tab.ts` has the same methods, except for `send`.
import { fieldsOf } from "./form.ts";

export class ClientTab {
  /** The test client's page, or else the answer to `send`. */
  #page;
  hasScript = false;

  constructor(client) {
    this.client = client;
    client.signIn({ name: "ann" });
  }

  html = () => this.#page.html;
  status = () => this.#page.status;
  showsForm = () => this.#page.url.startsWith("/Forms/") && this.#page.html.includes("<form");
  fetchAside = (url, init) => this.client.fetch(url, init);
  setCulture = (name) => this.client.fetch(`/SignIn?handler=Culture&name=${name}`);
  signOut = () => this.client.fetch("/SignIn?handler=Out");
  fill = (name, value) => this.#page.fill({ [name]: value });
  attach = (name, fileName, text) => this.#page.attach(name, new File([text], fileName));

  async open(url) {
    this.#page = await this.client.open(url);
  }

  async press(text) {
    this.#page = await this.#page.press(text);
  }

  async pressCommand(command, { buttons }) {
    const button = buttons.find(({ value }) => value === command);
    const index = buttons.filter(({ text }) => text === button.text).indexOf(button);
    this.#page = await this.#page.press(button.text, index);
  }

  /** Posts what no form would. */
  async send(url, init) {
    const response = await this.client.fetch(url, { method: "POST", ...init });
    this.#page = { url, status: response.status, html: await response.text() };
  }

  /** What the user sees in each field, by its name. Unchosen options say nothing. */
  shown(form) {
    const textsOf = ([name, [first]]) => {
      const value = this.#page.value(name);
      return [name, typeof value === "boolean" ? (value ? [first.value] : []) : [value].flat().toSorted()];
    };
    return Object.fromEntries([...fieldsOf(form)].map(textsOf));
  }
}
