import { setTimeout as sleep } from "node:timers/promises";
import { OpenPage } from "../../framework/testing/page.ts";

/** Adds two contacts or neither. The pause between them gives a fault time to strike. */
export const PAIR_PAGE = `import { BindProperty, EditorFor, PageModel, redirectToPage } from "pagebind";
import type { Database } from "./_data/database.ts";
import { Contact } from "./_models.ts";
import type { ContactRepository } from "./Contacts/ContactRepository.ts";

export default class PairModel extends PageModel {
  @BindProperty Contact = new Contact();

  constructor(private db: Database, private contacts: ContactRepository) {
    super();
  }

  async onPost() {
    await this.db.transaction().execute(async () => {
      await this.contacts.add(this.Contact, "first " + this.Contact.Name);
      await new Promise((resolve) => setTimeout(resolve, 10));
      await this.contacts.add(this.Contact, "second " + this.Contact.Name);
    });
    return redirectToPage();
  }

  render() {
    return <form method="post"><EditorFor asp-for={this.Contact} /><button>Save</button></form>;
  }
}
`;

export const emailOf = (name) => `${name}@example.com`;

/** People who create and edit contacts until they are stopped. After a failure they mostly press Save again. */
export class Visitors {
  /** The names that a stored contact may have: one, or two after an edit that was not confirmed. */
  confirmed = [];
  /** Answers that no fault excuses. */
  complaints = [];
  /** How often a visitor was told that a save may have failed. */
  refusals = 0;
  #isStopping = false;
  #count = 0;
  #visits;

  constructor(origin, random) {
    this.origin = origin;
    this.random = random;
    this.#visits = [1, 2, 3, 4].map(() => this.#visit());
  }

  async stop() {
    this.#isStopping = true;
    await Promise.all(this.#visits);
  }

  /** Gives undefined if the connection is refused or cut. */
  #load = async (url, init = {}) => {
    const request = new Request(url, { ...init, redirect: "manual", signal: AbortSignal.timeout(30_000) });
    request.headers.set("sec-fetch-site", "same-origin");
    try {
      const response = await fetch(request);
      if (![200, 302, 503].includes(response.status))
        this.complaints.push(`${request.method} ${url.pathname}: ${response.status}`);
      return new OpenPage(url, response, await response.text(), this.#load);
    } catch (error) {
      if (error.name === "TimeoutError") this.complaints.push(`${request.method} ${url.pathname}: no answer`);
      return undefined;
    }
  };

  /** Gives where the visitor was sent, if the save was confirmed. */
  async #save(path, name) {
    let form = await this.#load(new URL(path, this.origin));
    if (form?.status !== 200) return sleep(50);
    form.fill({ "Contact.Name": name, "Contact.Email": emailOf(name) });
    do {
      const answer = await form.press("Save");
      if (answer?.status === 302) return answer.headers.get("location");
      if (answer?.status === 503) {
        this.refusals++;
        const isWhole = answer.text.includes("may not have been saved") && answer.html.includes(`value="${name}"`);
        if (isWhole) form = answer;
        else this.complaints.push(`POST ${path}: a 503 without the message or the typed text`);
      }
      await sleep(50);
    } while (this.random() < 0.8 && !this.#isStopping);
    return undefined;
  }

  async #visit() {
    while (!this.#isStopping) {
      const name = `${this.random() < 0.3 ? "pair" : "single"}-${++this.#count}`;
      const location = await this.#save(name.startsWith("pair") ? "/Pair" : "/Contacts/Create", name);
      if (!location) continue;
      const names = [name];
      this.confirmed.push(names);
      if (name.startsWith("pair") || this.random() < 0.5) continue;
      names.push(`${name}-edited`);
      if (await this.#save(location.replace("Details", "Edit"), names[1])) names.shift();
    }
  }
}
