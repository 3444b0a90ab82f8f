// Puts in place of each untouched control's entry the value that it showed, as its hidden `__Shown` field says.
import { asPosted } from "../../../model/markup/posted-text.ts";
import { isReserved, SHOWN_PREFIX } from "../../../model/markup/reserved-names.ts";
import { isUntouched, LINE_FEEDS, readShown, type Shown } from "../../../model/markup/shown-field.ts";
import { replaceEach } from "../../../model/replace-each.ts";
import type { Entry } from "../../../model/request/entry.ts";
import { Refusal, type Limits } from "../../../model/request/limits.ts";
import { addEntry } from "./entry-list.ts";

export const isShownField = ({ key }: Entry): boolean => isReserved(key) && key.startsWith(SHOWN_PREFIX);

/** Elements that the user could not untick stay, and all keep their stored order. */
function editedList(stored: readonly string[], { posted }: Shown, sent: readonly Entry[], blank: Entry): Entry[] {
  const [before, known] = [new Set(posted), new Set(stored.map(asPosted))];
  const stillTicked = new Set<string>();
  const added: Entry[] = [];
  for (const entry of sent) {
    const text = asPosted(entry.text);
    if (known.has(text)) stillTicked.add(text);
    else added.push(entry);
  }
  const kept = stored.filter((text) => !before.has(asPosted(text)) || stillTicked.has(asPosted(text)));
  const entries = [...kept.map((text) => ({ ...blank, text })), ...added];
  return entries.length > 0 ? entries : [{ ...blank, untouched: { holds: "no elements", posted: undefined } }];
}

function restored(field: Entry, key: string, sent: readonly Entry[]): readonly Entry[] {
  if (field.text === LINE_FEEDS)
    return sent.map((entry) => ({ ...entry, text: replaceEach(entry.text, "\r\n", "\n") }));
  const shown = readShown(field.text);
  if (!shown)
    throw new Refusal(400, `${SHOWN_PREFIX} begins the name of a field that pagebind did not write. Reload the form.`);
  const { stored } = shown;
  const blank: Entry = { key, text: "", source: "form", culture: field.culture.invariant };
  if (typeof stored === "object" && stored !== null) return editedList(stored, shown, sent, blank);

  const values = sent.map(({ text, file }) => file ?? text);
  if (!isUntouched(shown, values)) return sent;
  const holds = stored === null ? "nothing" : "value";
  return [{ ...blank, text: stored ?? "", untouched: { holds, posted: sent[0] } }];
}

export function withUntouchedValues(form: readonly Entry[], limits: Limits): Entry[] {
  const nameOf = ({ key }: Entry) => key.slice(SHOWN_PREFIX.length);
  const sentByName = new Map(form.filter(isShownField).map((field): [string, Entry[]] => [nameOf(field), []]));
  for (const entry of form) sentByName.get(entry.key)?.push(entry);
  const entries: Entry[] = [];
  const done = new Set<string>();
  for (const entry of form) {
    if (!isShownField(entry)) {
      if (!sentByName.has(entry.key)) entries.push(entry);
    } else if (!done.has(entry.key)) {
      done.add(entry.key);
      for (const own of restored(entry, nameOf(entry), sentByName.get(nameOf(entry))!)) addEntry(entries, own, limits);
    }
  }
  return entries;
}
