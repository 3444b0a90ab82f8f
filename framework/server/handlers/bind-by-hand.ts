// tryUpdateModel and tryValidateModel.
import { forgetDependentChoices } from "../../model/shape/choice-loads.ts";
import { Member, type Shape } from "../../model/shape/shape.ts";
import { valueAt } from "../../model/state/field-location.ts";
import { checkMember } from "../app/plan.ts";
import { bindOntoCollection, bindOntoObject } from "../binding/bind-onto.ts";
import { bindValue } from "../binding/bind-value.ts";
import { Binding } from "../binding/binding.ts";
import { renamed, rootTarget, type BindingTarget } from "../binding/target.ts";
import { setAsideHidden } from "../conditions/hidden.ts";
import type { UpdateOptions } from "../page-model/page-model.ts";
import { validate } from "../validation/validator.ts";
import type { PageContext } from "./page-context.ts";

/** Where the compiler could not name the type, as in a generic base class, the property that holds the model does. */
function rootFor(
  { plan, model: pageModel }: PageContext,
  model: object,
  { prefix, include }: UpdateOptions,
  declared: Shape | undefined,
  caller: string,
): BindingTarget {
  const property = plan.shape.members.find(({ name, computed }) => !computed && valueAt(pageModel, name) === model);
  const shape = declared ?? property?.shape;
  if (!shape)
    throw new Error(
      `${caller} does not know this model's type.\nPass a value of a concrete type, or a property of the page.`,
    );
  const member = new Member({ name: property?.name ?? "model", shape }, { include }, 0);
  const [owner, at] = property ? [pageModel, property.name] : [[model], 0];
  return rootTarget(owner, at, member, prefix ?? member.classPrefix ?? "");
}

async function revalidate(page: PageContext, target: BindingTarget): Promise<boolean> {
  const { modelState } = page;
  const [seen, earlier, value] = [
    new Set<unknown>(),
    new Set(modelState.modelErrors),
    valueAt(target.owner, target.at),
  ];
  // A property whose schema is its model has no other rules to go by.
  const property = target.owner === page.model ? page.plan.shape.member(target.member.name) : undefined;
  forgetDependentChoices(page.request.httpContext);
  await validate(page, [property?.modelled ? { ...target, member: property } : target], seen);
  modelState.modelErrors = modelState.modelErrors.filter((error) => {
    const { stage, location } = error;
    const isAboutModel = location && (seen.has(location.owner) || valueAt(location.owner, location.at) === value);
    return !(earlier.has(error) && stage === "validation" && isAboutModel);
  });
  return modelState.isValid;
}

export async function updateModel(
  page: PageContext,
  model: object,
  options: UpdateOptions,
  declared: Shape | undefined,
): Promise<boolean> {
  const target = rootFor(page, model, options, declared, "tryUpdateModel");
  const { shape } = target.declaration;
  const own = shape.kind === "union" ? shape.variantOf(model) : shape;
  if (own?.kind !== "object" && own?.kind !== "list" && own?.kind !== "dictionary")
    throw new Error("tryUpdateModel changes an object or a collection.\nPass the object that holds this value.");
  checkMember(target.member, "tryUpdateModel");
  await page.input.parseDocument(page.request.app.formatters);
  const binding = new Binding(page, bindValue, own.kind === "object");
  if (own.kind === "object") bindOntoObject(binding, target, own, model);
  else bindOntoCollection(binding, target, own, model);
  await Promise.all(binding.pending);
  setAsideHidden(page, [target]);
  return revalidate(page, target);
}

export function validateModel(
  page: PageContext,
  model: object,
  options: UpdateOptions,
  declared: Shape | undefined,
): Promise<boolean> {
  const target = rootFor(page, model, options, declared, "tryValidateModel");
  const isProperty = target.owner === page.model && options.prefix === undefined;
  return revalidate(page, isProperty ? renamed(target, target.member.key) : target);
}
