// One run: a user's visit to a generated page that edits a random record.
import { randomUUID } from "node:crypto";
import { CULTURES } from "../generate/cultures.ts";
import { tidied } from "../generate/expected.ts";
import { HANDLERS } from "../generate/handlers.ts";
import { randomFor, SEED } from "../generate/random.ts";
import { sourceOf } from "../generate/source.ts";
import { valueOf } from "../generate/values.ts";
import { readForm } from "./form.ts";
import { partsOf } from "./parts.ts";
import { checkChanges, checkMessages, checkSightings, checkStatus } from "./properties.ts";
import { reach, SIZES } from "./reached.ts";

class Visit {
  id = randomUUID();
  actions = [];

  constructor(page, tab, random) {
    Object.assign(this, { page, tab, random });
    this.stored = valueOf(page.type, random);
    this.settings = { hasSummary: true, isFrozen: random.chance(0.3), isEnhanced: tab.isEnhanced };
  }

  get url() {
    return `/Forms/${this.page.name}/${this.id}`;
  }

  get parts() {
    return [...partsOf(this.page.type, this.stored)];
  }

  /** For a run whose handler works on the stored record, and replaces its lists with what the form posts. */
  tidy() {
    const { type } = this.page;
    const entries = type.members.map((property) => [property.key, tidied(property, this.stored[property.key])]);
    this.stored = Object.fromEntries(entries);
  }

  async #probe(method, body?) {
    const headers = { "sec-fetch-site": "same-origin" };
    const response = await this.tab.fetchAside(`/Probe?id=${this.id}`, { method, body, headers });
    if (!response.ok) throw new Error(`The probe answered ${response.status}.`);
    return response.text();
  }

  async store(record = this.stored) {
    this.stored = record;
    this.actions.push(`store ${JSON.stringify(record)}, with ${JSON.stringify(this.settings)}`);
    const data = JSON.stringify({ page: this.page.name, record, settings: this.settings });
    await this.#probe("PUT", new URLSearchParams({ data }));
  }

  forget() {
    return this.#probe("DELETE");
  }

  async changeCulture(name = this.random.pick(CULTURES)) {
    this.actions.push(`choose the culture ${name}`);
    await this.tab.setCulture(name);
    return name;
  }

  /** Stores the record, and opens its form. */
  async begin(culture?) {
    await this.store();
    this.culture = await this.changeCulture(culture);
    // In a browser, to go to the same address again would be to reload.
    await this.act("open the page", () => this.tab.open(`${this.url}?visit=${randomUUID()}`));
    const [{ parts }, html] = [this, await this.tab.html()];
    for (const [size, isPast] of Object.entries(SIZES)) if (isPast(html, parts)) reach(`a page with ${size}`);
    const held = parts.flatMap(({ type, isHidden }) => [
      `kind ${type.kind}`,
      ...(type.control ? [`control ${type.control}`] : []),
      ...(type.added ?? []).map((name) => `feature ${name}`),
      ...(type.kept ? ["feature kept"] : []),
      ...(isHidden ? ["a stored value that is hidden"] : []),
    ]);
    reach(...new Set(held));
  }

  /** The form that the tab shows. */
  async form() {
    const html = await this.tab.html();
    if (this.last?.html !== html) this.last = { html, form: readForm(html) };
    return this.last.form;
  }

  /** Makes a request, checks the first three properties, and gives what the handlers and filters saw. */
  async act(description, request) {
    this.actions.push(description);
    reach("requests");
    try {
      await request();
    } catch (error) {
      throw new Error(`Property 3, or a fault of the test: ${error.message}`, { cause: error });
    }
    checkStatus(await this.tab.status());
    const report = JSON.parse(await this.#probe("GET"));
    checkChanges(this.page, this.stored, report);
    checkSightings(this.page, this.stored, report.sightings);
    return report.sightings;
  }

  /** A form that comes back from a handler's button must say why. It may instead ask for a step that is new. */
  async checkAnswer(sightings, mayAskForAStep) {
    if ((await this.tab.status()) !== 200 || !(await this.tab.showsForm())) return;
    const form = await this.form();
    if (!mayAskForAStep(form) || sightings.some(({ by }) => HANDLERS[by])) checkMessages(form, sightings);
  }

  /** Gives what the button's handler saw, if it ran. */
  async press(text) {
    const mayRevealB = this.page.hasSteps && this.page.type.members[1].pageWhen && (await this.form()).step !== "B";
    const sightings = await this.act(`press ${text}`, () => this.tab.press(text));
    if (HANDLERS[text.split(" ")[0]]) await this.checkAnswer(sightings, ({ step }) => mayRevealB && step === "B");
    return sightings.find(({ by }) => HANDLERS[by]);
  }

  /** Presses the row button that has this value, such as `remove:A.M1[0]`. */
  async pressCommand(command) {
    const form = await this.form();
    await this.act(`press ${command}`, () => this.tab.pressCommand(command, form));
    reach(`the row button ${command.split(":")[0]}`);
  }

  async enter(name, { entered, file }) {
    this.actions.push(`enter ${JSON.stringify(file ?? entered)} in ${name}`);
    await (file ? this.tab.attach(name, file, "hello world") : this.tab.fill(name, entered));
  }

  /** Goes on to the step that shows a part of the record. */
  async goTo({ path }) {
    if (this.page.hasSteps && path[0] === "B") await this.press("Continue");
  }
}

const cut = (text) => (text.length > 6000 ? `${text.slice(0, 6000)}…` : text);

/** Runs a scenario once. A failure tells all that is needed to repeat it. */
export async function runOnce(page, tab, name, scenario, run) {
  const visit = new Visit(page, tab, randomFor(page.name, name, run));
  try {
    await scenario.run(visit);
    await visit.forget();
    reach("runs", `scenario ${name}`);
  } catch (error) {
    const actions = visit.actions.map(cut).join("\n");
    error.message += `\n\nSEED=${SEED}, run ${run}. The actions:\n${actions}\n\nThe page:\n${sourceOf(page)}`;
    throw error;
  }
}
