// The scenarios of an honest user, which hold the four laws of docs/keeping-work.md.
import { expect } from "vitest";
import { buttonsOf } from "../generate/handlers.ts";
import { valueOf } from "../generate/values.ts";
import { changeOf, isEditable, sortOf, valueAt, withValue } from "./parts.ts";
import { isSame, plain } from "./properties.ts";
import { reach } from "./reached.ts";
import { chooseHandler, comparable, expectedBy, expectSaved } from "./saving.ts";
import { scribble } from "./scribble.ts";

/** Each brings the page back. One that presses a row button gives its value. */
const WAYS_BACK = {
  "a failed post": { go: async (visit) => void (await visit.press("Refuse")) },
  "a refresh": { go: async (visit) => void (await visit.press("Refresh")) },
  "a row button": {
    async go(visit) {
      const isRowButton = ({ value, isHidden, isDisabled }) =>
        /^(add|remove|move-up):/.test(value) && !isHidden && !isDisabled;
      const command = visit.random.pick((await visit.form()).buttons.filter(isRowButton))?.value;
      await (command ? visit.pressCommand(command) : visit.press("Refuse"));
      return command;
    },
  },
  "another step": {
    fits: (page) => page.hasSteps,
    async go(visit) {
      const { step } = await visit.form();
      await visit.press(step === "A" ? "Continue" : "Back");
      if ((await visit.form()).step !== step) await visit.press(step === "A" ? "Back" : "Continue");
    },
  },
  "a sign-in": {
    async go(visit) {
      await visit.tab.signOut();
      await visit.press("Refuse");
      await visit.press("Sign in");
      expect(await visit.tab.html()).toContain("form-notice");
    },
  },
  Back: {
    fits: (_, tab) => tab.leaveAndReturn,
    go: async (visit) => void (await visit.act("leave, and press Back", () => visit.tab.leaveAndReturn())),
  },
};

/** What should be shown once a row button has done its work, but for a new row. */
function afterRowButton(before, command) {
  const [, action, list, index] = /^(remove|move-up):(.+)\[(\d+)\]$/s.exec(command) ?? [];
  if (!action) return before;
  const row = Number(index);
  const moved = (from) => {
    if (action === "remove") return from === row ? undefined : from - Number(from > row);
    return row > 0 ? ({ [row]: row - 1, [row - 1]: row }[from] ?? from) : from;
  };
  const entries = Object.entries(before).flatMap(([name, texts]) => {
    const [, from, rest] = (name.startsWith(list) && /^\[(\d+)\](.*)$/s.exec(name.slice(list.length))) || [];
    if (from === undefined) return [[name, texts]];
    return moved(Number(from)) === undefined ? [] : [[`${list}[${moved(Number(from))}]${rest}`, texts]];
  });
  return Object.fromEntries(entries);
}

const keepsWhatWasTyped = (way) => ({
  fits: (page, tab) => !page.isHuge && (way.fits?.(page, tab) ?? way.fits === undefined),
  async run(visit) {
    await visit.begin();
    if (visit.page.hasSteps && visit.random.chance(0.4)) await visit.press("Continue");
    await scribble(visit);
    const shown = async () => visit.tab.shown(await visit.form());
    const before = await shown();
    const { step } = await visit.form();
    const expected = afterRowButton(before, await way.go(visit));
    // What was typed may have made step B apply, and a save then shows that first.
    if (step === "A" && visit.page.type.members[1].pageWhen && (await visit.form()).step === "B")
      await visit.press("Back");
    // There may be more: a new row, or the rows that a new object's initialiser gives it.
    if (way === WAYS_BACK.Back) await expect.poll(shown, { message: "Law 3" }).toMatchObject(expected);
    else expect(await shown(), "Law 3").toMatchObject(expected);
  },
});

async function edit(visit, field) {
  const change = changeOf(field);
  await visit.goTo(field);
  await visit.enter(field.name, change);
  if (field.type.kind === "several") visit.unordered = field.path;
  reach(`an edit of kind ${field.type.kind}`);
  reach(...field.around.map(({ kind }) => `an edit within kind ${kind}`));
  return change.meant;
}

export const LAWS = {
  "a form that is saved untouched gives the stored value, even if the site's language has changed": {
    async run(visit) {
      const handler = chooseHandler(visit);
      await visit.begin();
      for (let steps = visit.page.hasSteps ? visit.random.between(0, 2) : 0; steps > 0; steps--)
        if ((await visit.form()).step !== "Review") await visit.press("Continue");
      await visit.changeCulture();
      await expectSaved(visit, handler, visit.stored);
    },
  },

  "a change to one field changes that member alone, whatever brought the page back meanwhile": {
    async run(visit) {
      const { random, page, tab } = visit;
      const handler = chooseHandler(visit);
      await visit.begin();
      const field = random.pickEvenly(visit.parts.filter(isEditable), sortOf);
      const meant = withValue(visit.stored, field.path, await edit(visit, field));
      const isLosable = field.type.kind === "file" && !field.type.kept && !page.hasSteps;
      const way = random.pick(["a failed post", "a refresh", "another step"].map((name) => WAYS_BACK[name]));
      if (random.chance(0.6) && (way.fits?.(page, tab) ?? true)) {
        await way.go(visit);
        if (isLosable && !tab.hasScript) expect(await tab.html(), "Law 3").toContain("field-notice");
        if (isLosable) await visit.enter(field.name, changeOf(field));
      }
      await expectSaved(visit, handler, meant);
    },
  },

  "to remove rows changes their list alone, even if none is left": {
    fits: (page) => page.classes.some(({ members }) => members.some(({ kind }) => kind === "array")),
    async run(visit) {
      const handler = chooseHandler(visit);
      await visit.begin();
      const row = visit.random.pick(visit.parts.filter(({ list, isHidden }) => list && !isHidden));
      if (!row) return expectSaved(visit, handler, visit.stored);
      await visit.goTo(row);
      const removesAll = row.list.length <= 3 && visit.random.chance(0.5);
      const names = removesAll ? row.list.map(() => row.name.replace(/\d+\]$/, "0]")) : [row.name];
      for (const name of names) await visit.pressCommand(`remove:${name}`);
      const left = removesAll ? [] : row.list.toSpliced(Number(row.path.at(-1)), 1);
      await expectSaved(visit, handler, withValue(visit.stored, row.path.slice(0, -1), left));
    },
  },

  ...Object.fromEntries(
    Object.entries(WAYS_BACK).map(([name, way]) => [
      `after ${name}, all that was typed is there`,
      keepsWhatWasTyped(way),
    ]),
  ),

  "of two people's edits, both are kept or the second person is told": {
    fits: (page) => page.isTracked && !page.isHuge,
    async run(visit) {
      const { page, random } = visit;
      visit.tidy();
      await visit.begin();
      const isTracked = ({ path }) => page.type.members.find(({ key }) => key === path[0]).isTracked;
      // Nothing depends on these, so that two valid edits make a valid whole.
      const fields = visit.parts.filter((part) => isEditable(part) && isTracked(part) && !part.type.refreshes);
      const mine = random.pickEvenly(fields, sortOf);
      const others = fields.filter(({ type }) => type.kind === "scalar");
      const near = others.filter(({ unit }) => unit === mine.unit);
      const theirs = random.pick(near.length > 0 && random.chance(0.5) ? near : others);
      const theirValue = theirs.type.listed ? changeOf(theirs).meant : valueOf(theirs.type, random);
      const myValue = await edit(visit, mine);
      const original = visit.stored;
      await visit.store(withValue(original, theirs.path, theirValue));
      const both = withValue(visit.stored, mine.path, myValue);
      const haveBothChanged = !isSame(theirValue, theirs.value) && !isSame(myValue, mine.value);
      if (mine.unit !== theirs.unit || !haveBothChanged || isSame(both, visit.stored)) {
        if (mine.unit !== theirs.unit) reach("two edits of different members");
        return expectSaved(visit, "Merge", isSame(myValue, mine.value) ? visit.stored : both);
      }
      const seen = await visit.press("Merge");
      expect(seen, `What Merge saw, on a form that says: ${(await visit.form()).messages.join(" ")}`).toBeDefined();
      if (mine !== theirs && seen.isValid)
        return expect(comparable(visit, seen.model)).toEqual(comparable(visit, expectedBy("Merge", visit, both)));
      expect(seen.isValid, `Whether the conflict in ${mine.unit} went unreported`).toBe(false);
      reach("a conflict");
      if (mine.type.kind === "file") await visit.enter(mine.name, changeOf(mine));
      const again = await visit.press("Merge");
      expect([again.errors, valueAt(comparable(visit, again.model), mine.path)], "Saving again").toEqual([
        {},
        plain(myValue),
      ]);
    },
  },

  "an enhanced post has the outcome of the plain one": {
    fits: (page, tab) => tab.hasScript && !page.isHuge,
    async run(visit) {
      const button = visit.random.pick(["Save unchecked", "Refuse", "Refresh"]);
      const outcome = async () => {
        const seen = await visit.press(button);
        const form = await visit.form();
        return {
          errors: seen?.errors,
          model: seen?.model,
          messages: form.messages,
          shown: await visit.tab.shown(form),
        };
      };
      visit.settings.isEnhanced = false;
      await visit.begin();
      const entries = await scribble(visit);
      const ofPlainPost = await outcome();
      visit.settings.isEnhanced = true;
      await visit.begin(visit.culture);
      for (const entry of entries) await visit.enter(...entry);
      expect(await outcome(), "Law 4").toEqual(ofPlainPost);
    },
  },

  "a careless user is told what is wrong, even by a form with no summary": {
    fits: (page) => !page.isHuge,
    async run(visit) {
      const { page, random } = visit;
      visit.settings.hasSummary = false;
      await visit.begin();
      await scribble(visit);
      // The other handlers validate A as the form shows it, so each of their errors has a field.
      const buttons = visit.tab.hasScript
        ? ["Save unchecked"]
        : buttonsOf(page).filter((name) => !/Refuse|Include/.test(name));
      await visit.press(random.pick(buttons));
    },
  },
};
