import { elementAt, type ListShape, type Tuple } from "../../model/shape/shape.ts";
import { valueAt } from "../../model/state/field-location.ts";
import { firstSource, KeyedInput } from "../input/form/keyed-input.ts";
import type { Input } from "../input/input.ts";
import { bindList } from "./bind-collection.ts";
import { textEntries } from "./bind-scalar.ts";
import type { Binding } from "./binding.ts";
import { isLeftBlank } from "./left-blank.ts";
import { elementOf, type BindingTarget, type Outcome } from "./target.ts";

/** A position has a meaning, so gaps do not close up as those of a list do. */
function inputsOf({ positions }: Tuple, input: Input): (Input | undefined)[] {
  const rows = input.rows();
  if (input.structured || rows.some(({ label }) => label !== undefined)) return rows.map((row) => row.input);
  if (rows.length === 0) return firstSource(textEntries(input)).map((entry) => KeyedInput.holding([entry]));
  const rest = rows.map((row) => row.input).filter((row) => Number((row as KeyedInput).name) >= positions.length);
  return [...positions.map((_, at) => input.member(String(at))), ...rest];
}

/** A list with a least length, as in [T, ...T[]]. */
function bindUniform(binding: Binding, target: BindingTarget, shape: ListShape, input: Input): Outcome {
  const { fewest } = shape.tuple!;
  const [pendingBefore, { modelState }] = [binding.pending.length, binding];
  const outcome = bindList(binding, target, shape, input);
  if (outcome !== "bound" || target.declaration.modelled) return outcome;
  binding.after(pendingBefore, () => {
    const { length } = valueAt(target.owner, target.at) as unknown[];
    binding.recordingIn(modelState, () => {
      if (length === 0 && target.declaration.optional && !input.structured) binding.blank(target);
      else if (length < fewest) refuseLength(binding, target, "minLength", fewest);
    });
  });
  return outcome;
}

function refuseLength(binding: Binding, target: BindingTarget, says: "minLength" | "maxLength", length: number) {
  const { culture } = binding;
  return binding.fail(target, culture.say(says, target.member.label(culture), String(length)));
}

export function bindTuple(binding: Binding, target: BindingTarget, shape: ListShape, input: Input): Outcome {
  const tuple = shape.tuple!;
  const { positions, fewest, hasRest } = tuple;
  if (positions.length === 0) return bindUniform(binding, target, shape, input);
  if (!input.fits("list")) return binding.wrongKind(target);
  const inputs = inputsOf(tuple, input);
  if (!input.structured && inputs.length === 0) return "absent";
  const isBlankFrom = (start: number) =>
    inputs.every((one, at) => at < start || (!input.structured && isLeftBlank(elementAt(shape, at), one)));
  if (!input.structured && target.declaration.optional && isBlankFrom(0)) return binding.blank(target);
  binding.countObject();

  const list: unknown[] = [];
  for (let at = 0; at < Math.max(fewest, hasRest ? inputs.length : positions.length); at++) {
    const element = elementOf(target, elementAt(shape, at), list, at, at);
    if (at >= fewest && at < positions.length && isBlankFrom(at)) break;
    if (binding.bind(binding, element, inputs[at]) === "absent") binding.blank(element);
  }
  binding.succeed(target, list);
  const isTooLong = !hasRest && inputs.length > positions.length;
  return isTooLong ? refuseLength(binding, target, "maxLength", positions.length) : "bound";
}
