import type { Entry } from "../../model/request/entry.ts";
import { emptyCollection } from "../../model/shape/fallback.ts";
import type { DictionaryShape, ListShape } from "../../model/shape/shape.ts";
import type { BoundField, Outcome } from "../../model/state/bound-field.ts";
import { string } from "../../model/values/scalars.ts";
import { firstSource, KeyedInput } from "../input/form/keyed-input.ts";
import type { Input } from "../input/input.ts";
import { isBlank, textEntries } from "./bind-scalar.ts";
import type { Binding } from "./binding.ts";

export function holdsElements(input: Input, kind: "list" | "dictionary"): boolean {
  return kind === "list" ? input.entries.length + input.rows().length > 0 : input.pairs().length > 0;
}

/** The values of a repeated key. Blanks are hidden twins and empty boxes, unless an element may be empty. */
function repeatedEntries(binding: Binding, { element }: ListShape, input: Input): readonly Entry[] {
  if (input.structured) return [];
  if (element.shape.kind === "file") return input.entries.filter(({ file, kept }) => file ?? kept);
  if (element.shape.kind !== "scalar" && !binding.typeBinder(element.shape)) return [];
  return firstSource(textEntries(input).filter(({ untouched }) => !untouched)).filter(
    ({ text }) => element.optional || !isBlank(text),
  );
}

/** Binds a row of a list or an entry of a dictionary. It is left out if the request says nothing of it. */
function bindElement(binding: Binding, element: BoundField, input: Input): void {
  if (binding.bind(binding, element, input) !== "absent") element.parent!.children!.push(element);
}

/** Elements of a repeated key have no names of their own: one that fails is left out, and the list gets its error. */
function bindRepeated(binding: Binding, list: BoundField, { element }: ListShape, entries: readonly Entry[]): void {
  const { modelState } = binding;
  const naming = { key: list.key };
  for (const entry of entries) bindElement(binding, list.newElement(0, naming, element), KeyedInput.holding([entry]));
  binding.afterwards.push(() => {
    // A schema that takes the text itself has no use for the elements.
    const all = list.children;
    if (!all) return;
    list.children = all.filter(({ errors }) => !errors);
    for (const one of all) {
      for (const { kind, message } of one.errors ?? []) modelState.addFieldError(list, kind, message);
      one.errors = one.entries = undefined;
    }
    list.children.forEach((one, at) => void (one.at = one.naming = at));
  });
}

export function bindList(binding: Binding, list: BoundField, shape: ListShape, input: Input): Outcome {
  if (!input.fits("list")) return binding.wrongKind(list);
  if (binding.isShownAsNothing(list, input) && input.rows().length === 0) return binding.blank(list);
  const rows = binding.open(list, emptyCollection(shape));
  const repeated = repeatedEntries(binding, shape, input);
  if (repeated.length > 0) bindRepeated(binding, list, shape, repeated);
  else {
    // Rows are numbered again from 0, and one that fails keeps its place.
    for (const { input: row, label } of input.rows())
      bindElement(binding, list.newElement(rows.length, label ?? rows.length, shape.element), row);
  }
  return binding.succeed(list, list.value, input.structured || input.entries.length === 0 ? undefined : input.entries);
}

interface DictionaryEntry {
  /** Undefined if a `[0].Value` came without its `[0].Key`, or the other way round. */
  readonly key: string | undefined;
  readonly input: Input | undefined;
  /** What the key and the value were posted under, after the dictionary's own name. */
  readonly keyPath: string;
  readonly valuePath: string;
}

/** `d[key]=value`, or ASP.NET's `d[0].Key=key&d[0].Value=value`. */
function entriesOf({ value }: DictionaryShape, input: Input): DictionaryEntry[] {
  const hasOwnKey = value.shape.kind === "object" && value.shape.members.some(({ path: [name] }) => name === "key");
  const rows = input.structured || hasOwnKey || value.shape.kind === "dictionary" ? [] : input.rows();
  if (!rows.some((row) => row.input.member("key")))
    return input.pairs().map((pair) => ({ ...pair, keyPath: `[${pair.key}]`, valuePath: `[${pair.key}]` }));
  return rows.map(({ input: row, label }, i) => ({
    key: row.member("key")?.entries[0]?.text,
    input: row.member("value"),
    keyPath: `[${label ?? i}].Key`,
    valuePath: `[${label ?? i}].Value`,
  }));
}

export function bindDictionary(binding: Binding, field: BoundField, shape: DictionaryShape, input: Input): Outcome {
  if (!input.fits("object")) return binding.wrongKind(field);
  if (binding.isShownAsNothing(field, input) && input.pairs().length === 0) return binding.blank(field);
  const { culture, modelState } = binding;
  const refuse = (path: string, message: string) => modelState.addFieldError(field, "unreadable", message, path);
  const [prefix, taken] = [field.key, new Set<string>()];
  binding.open(field, emptyCollection(shape));
  for (const { key, input: value, keyPath, valuePath } of entriesOf(shape, input)) {
    const at = key === undefined || shape.key === string ? key : shape.key.parse(key, culture.invariant);
    if (key === undefined || !value) refuse(value ? keyPath : valuePath, culture.say("keyOrValueRequired"));
    else if (at === undefined) refuse(keyPath, culture.say("valueNotValid", key));
    else if (taken.size === taken.add(shape.key.plain(at, culture.invariant)).size)
      refuse(keyPath, culture.say("keyRepeated", key));
    else
      bindElement(
        binding,
        field.newElement(shape.map ? at : String(at), { key: prefix + valuePath }, shape.value),
        value,
      );
  }
  return binding.succeed(field, field.value, binding.untouched(input) && input.entries);
}
