import type { Entry } from "../../model/request/entry.ts";
import { emptySubclass } from "../../model/shape/fallback.ts";
import { itemPath, memberPath } from "../../model/shape/field-path.ts";
import type { DictionaryShape, ListShape } from "../../model/shape/shape.ts";
import { keyOf } from "../../model/state/field-location.ts";
import { putAt, valueAt } from "../../model/state/field-location.ts";
import { string } from "../../model/values/scalars.ts";
import { firstSource, KeyedInput } from "../input/form/keyed-input.ts";
import type { Input } from "../input/input.ts";
import { isBlank, textEntries } from "./bind-scalar.ts";
import type { Binding } from "./binding.ts";
import { elementOf, renamed, type Outcome, type BindingTarget } from "./target.ts";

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

/** Elements of a repeated key have no names of their own: one that fails is left out, and the list gets its error. */
function bindRepeated(
  binding: Binding,
  target: BindingTarget,
  shape: ListShape,
  entries: readonly Entry[],
  list: unknown[],
): void {
  const { modelState, pending } = binding;
  const [errorsBefore, pendingBefore] = [modelState.modelErrors.length, pending.length];
  const key = keyOf(target);
  const boxes = entries.map((entry) => {
    const box: unknown[] = [];
    binding.bind(binding, renamed(elementOf(target, shape.element, box, 0, 0), key), KeyedInput.holding([entry]));
    return box;
  });
  binding.after(pendingBefore, () => {
    const own = new Set<object>(boxes);
    const failed = new Set<object>();
    for (let i = errorsBefore; i < modelState.modelErrors.length; i++) {
      const error = modelState.modelErrors[i]!;
      if (!own.has(error.location!.owner)) continue;
      failed.add(error.location!.owner);
      modelState.modelErrors[i] = { ...error, location: target };
    }
    for (const box of boxes) if (box.length > 0 && !failed.has(box)) list.push(box[0]);
  });
}

/** Rows are numbered again from 0, and one that fails keeps its place. */
function bindRows(binding: Binding, target: BindingTarget, shape: ListShape, input: Input, list: unknown[]): void {
  for (const { input: row, label } of input.rows()) {
    const element = elementOf(target, shape.element, list, list.length, label ?? list.length);
    if (binding.bind(binding, element, row) === "absent") continue;
    if (label !== undefined) binding.alias(element);
  }
}

export function bindList(binding: Binding, target: BindingTarget, shape: ListShape, input: Input): Outcome {
  if (!input.fits("list")) return binding.wrongKind(target);
  if (binding.isShownAsNothing(target, input) && input.rows().length === 0) return binding.blank(target);
  binding.countObject();
  const list = (shape.set ? undefined : emptySubclass<unknown[]>(shape)) ?? [];
  const pendingBefore = binding.pending.length;
  const repeated = repeatedEntries(binding, shape, input);
  if (repeated.length > 0) bindRepeated(binding, target, shape, repeated, list);
  else bindRows(binding, target, shape, input, list);

  const set = shape.set ? (emptySubclass<Set<unknown>>(shape) ?? new Set()) : undefined;
  if (set) binding.after(pendingBefore, () => list.forEach((item) => set.add(item)));
  return binding.succeed(
    target,
    set ?? list,
    input.structured || input.entries.length === 0 ? undefined : input.entries,
  );
}

interface DictionaryEntry {
  /** Undefined if a `[0].Value` came without its `[0].Key`, or the other way round. */
  readonly key: string | undefined;
  readonly input: Input | undefined;
  readonly keyPath: string;
  readonly valuePath: string;
}

/** `d[key]=value`, or ASP.NET's `d[0].Key=key&d[0].Value=value`. */
function entriesOf(path: string, { value }: DictionaryShape, input: Input): DictionaryEntry[] {
  const hasOwnKey = value.shape.kind === "object" && value.shape.members.some(({ path: [name] }) => name === "key");
  const rows = input.structured || hasOwnKey || value.shape.kind === "dictionary" ? [] : input.rows();
  if (!rows.some((row) => row.input.member("key"))) {
    return input
      .pairs()
      .map((pair) => ({ ...pair, keyPath: itemPath(path, pair.key), valuePath: itemPath(path, pair.key) }));
  }
  return rows.map(({ input: row, label }, i) => ({
    key: row.member("key")?.entries[0]?.text,
    input: row.member("value"),
    keyPath: memberPath(itemPath(path, label ?? i), "Key"),
    valuePath: memberPath(itemPath(path, label ?? i), "Value"),
  }));
}

export function bindDictionary(binding: Binding, target: BindingTarget, shape: DictionaryShape, input: Input): Outcome {
  if (!input.fits("object")) return binding.wrongKind(target);
  if (binding.isShownAsNothing(target, input) && input.pairs().length === 0) return binding.blank(target);
  binding.countObject();
  const { culture, modelState } = binding;
  const refuse = (key: string, message: string) => modelState.modelErrors.push({ key, message, stage: "binding" });
  // A Map, even for a Record, so that a key such as "constructor" finds nothing before it is set.
  const map = emptySubclass<Map<unknown, unknown>>(shape) ?? new Map<unknown, unknown>();
  const [pendingBefore, attemptedBefore] = [binding.pending.length, modelState.attemptedValues.length];

  for (const { key, input: value, keyPath, valuePath } of entriesOf(keyOf(target), shape, input)) {
    const at = key === undefined || shape.key === string ? key : shape.key.parse(key, culture.invariant);
    if (key === undefined || !value) refuse(value ? keyPath : valuePath, culture.say("keyOrValueRequired"));
    else if (at === undefined) refuse(keyPath, culture.say("valueNotValid", key));
    else if (map.has(at)) refuse(keyPath, culture.say("keyRepeated", key));
    else {
      const element = renamed(elementOf(target, shape.value, map, at, key), valuePath);
      if (binding.bind(binding, element, value) !== "absent") binding.alias(element);
    }
  }
  const said = binding.untouched(input) && input.entries;
  if (shape.map) return binding.succeed(target, map, said);

  const record = {};
  binding.after(pendingBefore, () => {
    for (const at of map.keys()) putAt(record, String(at), valueAt(map, at));
    for (let i = attemptedBefore; i < modelState.attemptedValues.length; i++) {
      const attempted = modelState.attemptedValues[i]!;
      if (attempted.owner === map) Object.assign(attempted, { owner: record, at: String(attempted.at) });
    }
  });
  return binding.succeed(target, record, said);
}
