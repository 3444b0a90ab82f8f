// tryUpdateModel and tryValidateModel.
import { bindOnto } from "../binding/bind-root.ts";
import { renamed, rootTarget, type Target } from "../binding/target.ts";
import { valueAt } from "../model/place.ts";
import { Member, type Shape } from "../model/shape.ts";
import { Validator } from "../validation/validator.ts";
import { bindingFor } from "./bind-page.ts";
import type { Exchange } from "./exchange.ts";
import type { UpdateOptions } from "./page-model.ts";
import { checkMember } from "./plan.ts";

/** Where the compiler could not name the type, as in a generic base class, the property that holds the model does. */
function rootFor(
  { plan, page }: Exchange,
  model: object,
  { prefix, include }: UpdateOptions,
  declared: Shape | undefined,
  caller: string,
): Target {
  const property = plan.shape.members.find(({ name, computed }) => !computed && valueAt(page, name) === model);
  const shape = declared ?? property?.shape;
  if (!shape)
    throw new Error(
      `${caller} does not know this model's type.\nPass a value of a concrete type, or a property of the page.`,
    );
  const member = new Member({ name: property?.name ?? "model", shape }, { include }, 0);
  const [owner, at] = property ? [page, property.name] : [[model], 0];
  return rootTarget(owner, at, member, prefix ?? "");
}

async function revalidate({ ledger, culture, httpContext, page }: Exchange, target: Target): Promise<boolean> {
  const [seen, earlier, value] = [new Set<unknown>(), new Set(ledger.faults), valueAt(target.owner, target.at)];
  await new Validator(ledger, culture, httpContext, seen).roots([target], page);
  ledger.faults = ledger.faults.filter((fault) => {
    const { stage, place } = fault;
    const isAboutModel = place && (seen.has(place.owner) || valueAt(place.owner, place.at) === value);
    return !(earlier.has(fault) && stage === "validation" && isAboutModel);
  });
  return ledger.isValid;
}

export async function updateModel(
  exchange: Exchange,
  model: object,
  options: UpdateOptions,
  declared: Shape | undefined,
): Promise<boolean> {
  const target = rootFor(exchange, model, options, declared, "tryUpdateModel");
  const { shape } = target.slot;
  const own = shape.kind === "union" ? shape.variantOf(model) : shape;
  if (own?.kind !== "object")
    throw new Error("tryUpdateModel changes the members of an object.\nPass the object that holds this list.");
  checkMember(target.member, "tryUpdateModel");
  await exchange.sent.parseDocument(exchange.app.formatters);
  const binding = bindingFor(exchange, true);
  bindOnto(binding, target, own, model as Record<string, unknown>);
  await Promise.all(binding.pending);
  return revalidate(exchange, target);
}

export function validateModel(
  exchange: Exchange,
  model: object,
  options: UpdateOptions,
  declared: Shape | undefined,
): Promise<boolean> {
  const target = rootFor(exchange, model, options, declared, "tryValidateModel");
  const isProperty = target.owner === exchange.page && options.prefix === undefined;
  return revalidate(exchange, isProperty ? renamed(target, target.member.name) : target);
}
