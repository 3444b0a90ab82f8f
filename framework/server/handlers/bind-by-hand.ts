// tryUpdateModel and tryValidateModel.
import { isCollection, isObject, valueAt } from "../../model/shape/children.ts";
import { forgetDependentChoices } from "../../model/shape/choice-loads.ts";
import { Member, type Shape } from "../../model/shape/shape.ts";
import { usesOf } from "../../model/shape/within.ts";
import {
  BoundField,
  fieldsWithin,
  isBindingError,
  keptWithin,
  messagesWithin,
  type FieldError,
} from "../../model/state/bound-field.ts";
import { Unread, withhold } from "../../model/state/put-values.ts";
import { sameValue } from "../../model/values/value-text.ts";
import { checkMember } from "../app/plan.ts";
import { bindOnto } from "../binding/bind-root.ts";
import { bindValue } from "../binding/bind-value.ts";
import { Binding } from "../binding/binding.ts";
import { convertsAnything } from "../binding/schema-binding.ts";
import { Conditions, hiddenWithin, initialiserOf } from "../conditions/conditions.ts";
import type { UpdateOptions } from "../page-model/page-model.ts";
import { applySchema, applySchemas, hasSchema } from "../validation/apply-schema.ts";
import { takeOutput } from "../validation/schema-values.ts";
import { isValidated, withholdUnlisted } from "../validation/unlisted.ts";
import { runRules } from "../validation/validator.ts";
import type { PageContext } from "./page-context.ts";

/** One call of `tryUpdateModel` or `tryValidateModel`. `declared` is the model's type, which the compiler adds. */
interface Call extends UpdateOptions {
  readonly model: object;
  readonly declared?: Shape;
}

/** Where the compiler could not name the type, as in a generic base class, the property that holds the model does. */
function rootFor(page: PageContext, { model, declared, prefix, include }: Call, isUpdate: boolean): BoundField {
  const property = page.plan.shape.members.find(
    ({ name, computed }) => !computed && valueAt(page.model, name) === model,
  );
  const shape = declared ?? property?.shape;
  if (!shape) {
    const caller = isUpdate ? "tryUpdateModel" : "tryValidateModel";
    throw new Error(
      `${caller} does not know this model's type.\nPass a value of a concrete type, or a property of the page.`,
    );
  }
  const own = new Member({ name: property?.name ?? "model", shape }, { include }, 0);
  // A property whose schema is its model has no other rules to go by.
  const member = property?.modelled && !isUpdate ? property : own;
  const top = BoundField.top(property ? page.model : [model], isUpdate ? "bound" : "made", isUpdate);
  const root = top.newMember(member, property?.name ?? 0);
  root.naming = { key: prefix ?? (property && !isUpdate ? own.key : (own.classPrefix ?? "")) };
  return root;
}

const wholesWithin = (root: BoundField): BoundField[] =>
  fieldsWithin([root], isValidated, (field) => isObject(field.value) || hasSchema(field));

/** Removes what the rules have said of a model. A member that was left out is no longer missed once it has been set. */
function forgetVerdicts({ modelState }: PageContext, fields: BoundField[], errors: FieldError[]): void {
  const objects = new Set(fields.map(({ value }) => value).filter(isObject));
  const isOutdated = ({ kind, field }: FieldError) =>
    kind === "rule" || (kind === "missing" && field!.outcome === "absent" && !sameValue(field!.given, field!.held));
  const isInModel = ({ value, given }: BoundField) => objects.has(value as object) || objects.has(given as object);
  const outdated = new Set(errors.filter((error) => isOutdated(error) && error.field!.isIn(isInModel)));
  modelState.removeErrors((error) => outdated.has(error));
}

/**
 * A member that still holds a draft is judged by what was posted for it, if the draft cannot stand for that: it lacks
 * text that was to be converted, or that could not be read. Otherwise the draft is judged as the handler has left it.
 */
async function applySchemasAgain(page: PageContext, fields: readonly BoundField[], root: BoundField): Promise<void> {
  const roots = fields.filter(hasSchema);
  const drafts = new Map<object, BoundField[]>();
  for (const field of roots.length > 0 ? keptWithin(page.modelState.fields) : [])
    if (field.isDraft && hasSchema(field)) drafts.set(field.owner, [...(drafts.get(field.owner) ?? []), field]);
  const judged = new Set<BoundField>();
  for (const field of roots) {
    const posted = drafts.get(field.owner)?.find(({ at }) => at === field.at);
    if (!posted) continue;
    const inside = keptWithin([posted]);
    for (const inner of inside)
      if (inner.value instanceof Unread && !sameValue(inner.given, inner.held))
        page.modelState.removeErrorsOf(inner, isBindingError);
    const isPostJudged =
      convertsAnything(posted.member) ||
      inside.some(({ errors, declaration }) => errors?.some(isBindingError) || declaration.modelled?.undeclared);
    await applySchema(page, posted, isPostJudged ? posted : field);
    field.attach();
    judged.add(field);
    if (!posted.isDraft) takeOutput(field, posted.declaration, posted.value);
  }
  await applySchemas(page, [root], judged);
}

export async function updateModel(page: PageContext, call: Call): Promise<boolean> {
  const { model } = call;
  const root = rootFor(page, call, true);
  const { shape } = root;
  const own = shape.kind === "union" ? shape.variantOf(model) : shape;
  if (!own || (own.kind !== "object" && !isCollection(own)))
    throw new Error("tryUpdateModel changes an object or a collection.\nPass the object that holds this value.");
  checkMember(root.member, "tryUpdateModel");
  await page.input.parseDocument(page.request.app.formatters);
  const stored = conditionsOf(page, shape, model);
  const wasHidden = (field: BoundField) => stored?.hid(field.parent!.initial, field);
  const binding = new Binding(page, bindValue, own.kind === "object", wasHidden);
  bindOnto(binding, root, own);
  await binding.finish([root]);
  // A member that did not apply to the stored record either keeps its stored value.
  const instead = (field: BoundField) => (wasHidden(field) ? field.initial : initialiserOf(field, page));
  for (const field of hiddenWithin(page, root)) withhold(field, "hidden", instead(field));
  forgetDependentChoices(page.request.httpContext);
  await applySchemas(page, [root]);
  await withholdUnlisted(page, [root]);
  const earlier = page.modelState.all.filter(({ field }) => !field?.isIn((around) => around === root));
  forgetVerdicts(page, wholesWithin(root), earlier);
  await runRules(page, [root]);
  // The page may have bound the same fields already, and said the same of them.
  const said = messagesWithin(root);
  const repeated = new Set(earlier.filter(({ key, message }) => said.has(key + message)));
  page.modelState.removeErrors((error) => repeated.has(error));
  // A property whose schema is its model has no other rules to go by.
  const property = root.owner === page.model ? page.plan.shape.member(root.member.name) : undefined;
  return property?.modelled ? validateModel(page, { model, prefix: root.key }) : page.modelState.isValid;
}

function conditionsOf(page: PageContext, shape: Shape, model: object): Conditions | undefined {
  try {
    return usesOf(shape).conditions ? new Conditions(page).decide(shape, model) : undefined;
  } catch {
    // A new object may lack what a predicate reads, until it is bound. It has no stored values to keep, either.
    return undefined;
  }
}

export async function validateModel(page: PageContext, call: Call): Promise<boolean> {
  const root = rootFor(page, call, false);
  for (const field of hiddenWithin(page, root)) withhold(field, "hidden", undefined);
  const fields = wholesWithin(root);
  forgetVerdicts(page, fields, page.modelState.all);
  forgetDependentChoices(page.request.httpContext);
  await applySchemasAgain(page, fields, root);
  await runRules(page, [root]);
  return page.modelState.isValid;
}
