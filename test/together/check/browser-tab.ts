// A tab of a real browser. It has the methods of `client-tab.ts`, and a Back button.
import { andShown, eventually, go, read } from "../../browser/outcome-page.ts";

const quoted = (text) => JSON.stringify(String(text));

/** Runs in the page, so that the test can wait for the refresh that a change may have begun. */
function noteRefreshes() {
  const { send } = XMLHttpRequest.prototype;
  window.refreshes = [];
  XMLHttpRequest.prototype.send = function (body) {
    if (/refresh(:|%3A)$/.test(body?.get?.("__Row") ?? body))
      window.refreshes.push(new Promise((resolve) => this.addEventListener("loadend", resolve)));
    send.call(this, body);
  };
}

/** Runs in the page. What the user sees in each field, by its name. Unchosen options say nothing. */
function shownInPage() {
  const byName = {};
  for (const control of document.querySelectorAll(
    "form [name]:enabled:not([type=hidden], [type=file], [name=__Row])",
  )) {
    const texts = (byName[control.name] ??= []);
    if (control.localName === "select") texts.push(...[...control.selectedOptions].map(({ value }) => value));
    else if (control.type.includes("time")) texts.push(String(control.valueAsNumber));
    else if (!/checkbox|radio/.test(control.type) || control.checked) texts.push(control.value);
  }
  for (const texts of Object.values(byName)) texts.sort();
  return byName;
}

export class BrowserTab {
  #page;
  #server;
  #status = 200;

  /** `way` says whether the tab `hasScript`, and whether its form `isEnhanced`. */
  static async signedIn(open, server, way) {
    const tab = Object.assign(new BrowserTab(), way);
    tab.#server = server;
    tab.#page = await open(`${server.origin}/SignIn`, { javaScriptEnabled: way.hasScript });
    tab.#page.on("response", (response) => {
      if (response.url().includes("/Forms/")) tab.#status = response.status();
    });
    if (way.hasScript) await tab.#page.addInitScript(noteRefreshes);
    await tab.press("Sign in");
    return tab;
  }

  html = () => read(this.#page, () => document.documentElement.outerHTML);
  status = () => this.#status;
  showsForm = () => read(this.#page, () => location.pathname.startsWith("/Forms/") && document.forms.length > 0);
  fetchAside = (url, init) => this.#server.fetch(url, init);
  setCulture = (value) => this.#page.context().addCookies([{ name: "culture", value, url: this.#server.origin }]);
  signOut = () => this.#page.context().clearCookies({ name: "pagebind.user" });
  open = (url) => this.#page.goto(url);
  shown = () => read(this.#page, shownInPage);
  press = (text) => this.#click(this.#page.locator(`button:text-is(${quoted(text)})`));
  pressCommand = (command) => this.#click(this.#page.locator(`button[value=${quoted(command)}]`));

  #click(button) {
    return andShown(this.#page, () => button.click());
  }

  #controls(name) {
    return this.#page.locator(`[name=${quoted(name)}]:not([type=hidden])`);
  }

  async #awaitRefresh() {
    const isRefreshing = await this.#page.evaluate(() => (document.activeElement.blur(), window.refreshes?.length > 0));
    if (!isRefreshing) return;
    await this.#page.evaluate(() => Promise.all(window.refreshes.splice(0)));
    await this.#page.waitForTimeout(50);
  }

  async fill(name, entered) {
    const controls = this.#controls(name);
    const all = await controls.evaluateAll((found) =>
      found.map(({ type, value, checked }) => ({ type, value, checked })),
    );
    if (all[0].type.startsWith("select")) await controls.selectOption([entered].flat().map((value) => ({ value })));
    else if (!/checkbox|radio/.test(all[0].type)) await controls.fill(entered);
    else {
      for (const [i, { type, value, checked }] of all.entries()) {
        const isWanted = typeof entered === "boolean" ? entered : [entered].flat().includes(value);
        if (isWanted !== checked && (isWanted || type === "checkbox")) await controls.nth(i).click();
      }
    }
    await this.#awaitRefresh();
  }

  async attach(field, name, text) {
    const input = this.#page.locator(`[name=${quoted(field)}][type=file]`);
    await input.setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await this.#awaitRefresh();
  }

  async leaveAndReturn() {
    await this.#click(this.#page.locator("a", { hasText: "Away" }));
    await go(this.#page, -1);
    await eventually(this.#page, () => document.readyState === "complete" && location.pathname).toContain("/Forms/");
  }
}
