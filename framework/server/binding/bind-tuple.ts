import { elementAt, type ListShape, type Tuple } from "../../model/shape/shape.ts";
import type { BoundField, Outcome } from "../../model/state/bound-field.ts";
import { firstSource, KeyedInput } from "../input/form/keyed-input.ts";
import type { Input } from "../input/input.ts";
import { bindList } from "./bind-collection.ts";
import { textEntries } from "./bind-scalar.ts";
import type { Binding } from "./binding.ts";
import { isLeftBlank } from "./left-blank.ts";

/** A position has a meaning, so gaps do not close up as those of a list do. */
function inputsOf({ positions }: Tuple, input: Input): (Input | undefined)[] {
  const rows = input.rows();
  if (input.structured || rows.some(({ label }) => label !== undefined)) return rows.map((row) => row.input);
  if (rows.length === 0) return firstSource(textEntries(input)).map((entry) => KeyedInput.holding([entry]));
  const rest = rows.map((row) => row.input).filter((row) => Number((row as KeyedInput).name) >= positions.length);
  return [...positions.map((_, at) => input.member(String(at))), ...rest];
}

/** A list with a least length, as in [T, ...T[]]. */
function bindUniform(binding: Binding, list: BoundField, shape: ListShape, input: Input): Outcome {
  const { fewest } = shape.tuple!;
  const outcome = bindList(binding, list, shape, input);
  if (!list.children || list.declaration.modelled) return outcome;
  binding.afterwards.push(() => {
    const { length } = list.children!;
    if (length === 0 && list.declaration.optional && !input.structured) {
      list.children = undefined;
      binding.blank(list, list.entries);
    } else if (length < fewest) refuseLength(binding, list, "minLength", fewest);
  });
  return outcome;
}

function refuseLength(binding: Binding, list: BoundField, says: "minLength" | "maxLength", length: number): void {
  const { culture, modelState } = binding;
  const message = culture.say(says, list.member.label(culture), String(length));
  modelState.addFieldError(list, says === "minLength" ? "missing" : "unreadable", message);
}

export function bindTuple(binding: Binding, list: BoundField, shape: ListShape, input: Input): Outcome {
  const tuple = shape.tuple!;
  const { positions, fewest, hasRest } = tuple;
  if (positions.length === 0) return bindUniform(binding, list, shape, input);
  if (!input.fits("list")) return binding.wrongKind(list);
  const inputs = inputsOf(tuple, input);
  if (!input.structured && inputs.length === 0)
    return binding.isShownAsNothing(list, input) ? binding.blank(list) : "absent";
  const isBlankFrom = (start: number) =>
    inputs.every((one, at) => at < start || (!input.structured && isLeftBlank(elementAt(shape, at), one)));
  if (!input.structured && list.declaration.optional && isBlankFrom(0)) return binding.blank(list);
  const elements = binding.open(list, []);
  for (let at = 0; at < Math.max(fewest, hasRest ? inputs.length : positions.length); at++) {
    if (at >= fewest && at < positions.length && isBlankFrom(at)) break;
    const element = list.newElement(at, at, elementAt(shape, at));
    elements.push(element);
    if (binding.bind(binding, element, inputs[at]) === "absent") binding.blank(element);
  }
  if (!hasRest && inputs.length > positions.length) refuseLength(binding, list, "maxLength", positions.length);
  return "bound";
}
