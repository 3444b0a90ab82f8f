// The scenarios of a visitor who posts what no form would. The four properties are all that they expect.
import { expect } from "vitest";
import { buttonsOf, nameInUrl } from "../generate/handlers.ts";
import { isThere, objectOf } from "../generate/kinds.ts";
import { valueOf } from "../generate/values.ts";
import { entriesOf } from "./form.ts";
import { changeOf, partsOf, sortOf, withValue } from "./parts.ts";
import { plain } from "./properties.ts";
import { reach } from "./reached.ts";
import { expectedBy } from "./saving.ts";

const JUNK = [
  "",
  " ",
  "junk!",
  "1,2,3",
  "-1",
  "1e999",
  "NaN",
  "true",
  "null",
  "\0",
  "٣",
  "9".repeat(40),
  "x".repeat(1500),
];
const ODD_KEYS = ["999", "-1", "x", "", "00", "1.5", "4294967296", "__proto__", "length", "~v1~~d800", "0][0"];
const STRANGERS = ["Role", "role", "__proto__.Role", "constructor.prototype.Role", "toString", "Kind", "index"];

const isWithin = (name, outer) => name === outer || name.startsWith(`${outer}.`) || name.startsWith(`${outer}[`);
const withEntry = (entries, name, text) => [...entries.filter(([other]) => other !== name), [name, text]];
const textFor = (part) => String([changeOf(part).entered].flat()[0] ?? "x");
const isLeaf = ({ type }) => type.control && type.kind !== "file";
const isObject = ({ type, value }) => isThere(value) && objectOf(type, value);

/** `targets` gives the parts of the record that it can aim at, and `change` the new entries of the post. */
export const TAMPERINGS = {
  "junk text": {
    targets: (parts) => parts,
    change: (entries, { name }, random) => withEntry(entries, name, random.pick(JUNK)),
  },
  "an unlisted choice": {
    targets: (parts) => parts.filter(({ type }) => type.listed),
    change: (entries, { name, type }) => withEntry(entries, name, type.name === "int" ? "666" : "admin"),
  },
  "a choice that only an unlisted parent would list": {
    targets: (parts) => parts.filter(({ type }) => type.listed?.parent),
    change: (entries, { name, type }) =>
      withEntry(withEntry(entries, name.replace(/\w+$/, type.listed.parent), "admin"), name, "admin1"),
  },
  "a hidden member": {
    targets: (parts) => parts.filter((part) => part.isHidden && isLeaf(part)),
    change: (entries, part) => withEntry(entries, part.name, textFor(part)),
  },
  "a condition turned off": {
    targets: (parts) => parts.filter(({ type }) => type.when),
    change: (entries, { name, type: { when } }) => withEntry(entries, name.replace(/\w+$/, when.on), String(when.off)),
  },
  "an unchosen variant's member": {
    targets: (parts) => parts.filter(({ type, value }) => type.variants && isThere(value)),
    change(entries, { name, type, value }) {
      const other = type.variants.find(({ tag }) => tag !== value.Kind);
      return withEntry(entries, `${name}.${other.members.find(({ isAnchor }) => isAnchor).key}`, "7");
    },
  },
  "another variant": {
    targets: (parts) => parts.filter(({ type }) => type.variants),
    change: (entries, { name }, random) => withEntry(entries, `${name}.Kind`, random.pick(["v0", "v1", "v2", ""])),
  },
  "an undeclared member": {
    targets: (parts) => parts.filter(isObject),
    change: (entries, { name }, random) => [...entries, [`${name}.${random.pick(STRANGERS)}`, "admin"]],
  },
  "a member that only the schema knows": {
    targets: (parts) => parts.filter(({ type }) => type.schema),
    change: (entries, { name }) => [...entries, [`${name}.Role`, "admin"]],
  },
  "a member that is never bound": {
    targets: (parts) => parts.filter(({ type }) => type.never),
    change: (entries, { name }) => withEntry(entries, name, "admin"),
  },
  "an odd index": {
    targets: (parts) => parts.filter(({ name }) => name.endsWith("]")),
    change(entries, { name }, random) {
      const list = name.slice(0, name.lastIndexOf("["));
      const key = random.pick(ODD_KEYS);
      const renamed = entries.map(([other, text]) => [
        isWithin(other, name) ? `${list}[${key}]${other.slice(name.length)}` : other,
        text,
      ]);
      return random.chance(0.3) ? [...renamed, [`${list}.index`, key]] : renamed;
    },
  },
  "dropped fields": {
    targets: (parts) => parts,
    change: (entries, { name }) => entries.filter(([other]) => !isWithin(other, name)),
  },
  "a field twice": {
    targets: (parts) => parts.filter(isLeaf),
    change: (entries, { name }, random) => [[name.toLowerCase(), random.pick(["admin", "7", ""])], ...entries],
  },
  "a file in place of text": {
    targets: (parts) => parts,
    change: (entries, { name }) => withEntry(entries, name, new File(["7"], "odd.txt")),
  },
  "no prefix": {
    targets: (parts) => parts.slice(0, 1),
    change: (entries) => entries.map(([name, text]) => [name.replace(/^A\./, ""), text]),
  },
  "one of pagebind's own fields": {
    targets: (parts) => parts.slice(0, 1),
    change(entries, _, random) {
      const own = random.pick(entries.filter(([name]) => name.startsWith("__") && !name.includes("Token")));
      const others = entries.filter((entry) => entry !== own);
      return own && random.chance(0.7)
        ? [...others, [own[0], random.pick([...JUNK, String(own[1]).slice(0, -2)])]]
        : others;
    },
  },
};

function oddCommand(parts, random) {
  const { name } = random.pick(parts);
  const action = random.pick(["add", "remove", "move-up", "move-down"]);
  const steps = ["next", "back", "B", "Review", "Nowhere"].map((to) => `step:${to}`);
  const rows = [`${action}:${name}`, `${action}:${name}[0]`, `${action}:${name}[999]`, `${action}:${name}.__proto__`];
  return random.pick([...rows, ...rows, ...steps, "refresh:", "refresh:99", "add:", "junk"]);
}

function bodyOf(entries) {
  if (entries.every(([, value]) => typeof value === "string")) return new URLSearchParams(entries);
  const body = new FormData();
  for (const [name, value] of entries) body.append(name, value);
  return body;
}

async function postTampered(visit) {
  const { page, random, parts } = visit;
  const form = await visit.form();
  const honest = entriesOf(form);
  let entries = honest;
  const possible = Object.entries(TAMPERINGS).filter(([, { targets }]) => targets(parts).length > 0);
  for (const [name, { targets, change }] of random.times(1, 3, () => random.pick(possible))) {
    const target = random.pickEvenly(targets(parts), sortOf);
    entries = change(entries, target, random);
    if (!page.hasSteps || target.path[0] === form.step) reach(`a post with ${name}`);
  }
  const command =
    random.chance(0.3) &&
    random.pick([oddCommand(parts, random), ...form.buttons.flatMap(({ value }) => value || []).slice(-1)]);
  const handler = !command || random.chance(0.2) ? nameInUrl(random.pick(buttonsOf(page))) : "";
  if (command) entries = [...entries, ["__Row", command]];
  const [kept, before] = [entries, honest].map((all) => new Set(all.map((entry) => JSON.stringify(entry))));
  const difference = `without ${[...before].filter((it) => !kept.has(it)).join()}, and with ${[...kept].filter((it) => !before.has(it)).join()}`;
  const send = () => visit.tab.send(`${visit.url}?handler=${handler}`, { body: bodyOf(entries) });
  const sightings = await visit.act(`post the form to "${handler}" ${difference}`, send);
  if (command) return reach("a post with an odd command");
  // A post that has lost the other steps, or has made one apply, is asked for them.
  const isStepNew =
    page.type.members[1].pageWhen || !entries.some(([name]) => name === "__Steps") || visit.hasLostSteps;
  visit.hasLostSteps ||= entries.find(([name]) => name === "__Steps") !== honest.find(([name]) => name === "__Steps");
  await visit.checkAnswer(
    sightings,
    ({ step }) => isStepNew && step !== undefined && (step !== form.step || visit.hasLostSteps),
  );
}

/** A value as an API's client would send it. */
function jsonOf(value) {
  return JSON.stringify(value, (_, part) => {
    if (part?.$ === "Map") return Object.fromEntries(Object.entries(part).filter(([key]) => key !== "$"));
    return part?.$ ? part.text : (part ?? null);
  });
}

const postJson = (visit, value) => {
  const init = { body: jsonOf(value), headers: { "content-type": "application/json" } };
  return visit.act(`post the JSON ${init.body}`, () => visit.tab.send(`${visit.url}?handler=Json`, init));
};

const JUNK_JSON = [null, "admin", 666, 1.5, true, [], [null], [[]], {}, { Role: "admin" }, { Kind: "v1" }];

export const TAMPERED = {
  "a tampered form gets nothing past the properties": {
    weight: 4,
    async run(visit) {
      await visit.begin();
      for (let posts = visit.page.isHuge ? 1 : 3; posts > 0; posts--) {
        if (visit.page.hasSteps && visit.random.chance(0.3)) {
          const body = bodyOf([...entriesOf(await visit.form()), ["__Row", "step:next"]]);
          await visit.act("go to the next step", () => visit.tab.send(visit.url, { body }));
        }
        if (visit.tab.status() === 200 && visit.tab.showsForm()) await postTampered(visit);
      }
    },
  },

  "JSON gives what a form would, and tampered JSON gets nothing past the properties": {
    fits: (page) => !page.isHuge,
    async run(visit) {
      const { page, random } = visit;
      await visit.store();
      const [A] = page.type.members;
      const seen = (await postJson(visit, visit.stored.A)).at(-1);
      const model = plain(expectedBy("Json", visit, visit.stored));
      expect({ errors: seen?.errors, model: seen?.model }, "What Json saw").toEqual({ errors: {}, model });
      for (let posts = 3; posts > 0; posts--) {
        let value = valueOf(A, random);
        const { path, value: old, type } = random.pick([...partsOf(A, value)]);
        const junk =
          isObject({ type, value: old }) && random.chance(0.5) ? { ...old, Role: "admin" } : random.pick(JUNK_JSON);
        value = withValue(value, path, type.listed ? random.pick(["admin", 666, ["admin"]]) : junk);
        await postJson(visit, value);
      }
    },
  },
};
