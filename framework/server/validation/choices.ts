// @Choices: one list for the control, for the rule and for what is displayed.
import { Culture, DEFAULT_CULTURE } from "../../model/culture/culture.ts";
import { oncePer } from "../../model/lazy.ts";
import { andThen, awaitedLater, toMaybePromise, type MaybePromise } from "../../model/maybe-promise.ts";
import type { HttpContext } from "../../model/request/http-context.ts";
import { annotate, type Decorator } from "../../model/shape/annotations.ts";
import type { Rule, ValidationContext } from "../../model/shape/rule.ts";
import type { Member } from "../../model/shape/shape.ts";
import type { Scalar } from "../../model/values/scalars.ts";
import { toSelectItem, type SelectItem } from "../../model/values/select-item.ts";
import { invariantText } from "../../model/values/value-text.ts";
import { itemsOf, misapplied, ruleOf } from "./rule-decorator.ts";

const INVARIANT = new Culture(DEFAULT_CULTURE);

type Loaded = MaybePromise<readonly SelectItem[]>;

/** The choices of one member, within one request. */
class Loads {
  /** Known once the first load has ended. */
  readsModel = false;
  #first: Loaded | undefined;
  #byModel = new Map<unknown, Loaded>();

  constructor(
    private readonly load: NonNullable<Member["notes"]["choices"]>,
    private readonly httpContext: HttpContext,
  ) {}

  for(model: unknown): Loaded {
    if (!this.#first) return (this.#first = this.#run(model));
    return this.#byModel.get(model) ?? andThen(this.#first, (items) => (this.readsModel ? this.#run(model) : items));
  }

  /** A handler may have changed the models since they were validated. */
  forgetModels(): void {
    this.#byModel = new Map();
  }

  #run(model: unknown): Loaded {
    const known = this.#byModel.get(model);
    if (known) return known;
    const read = () => ((this.readsModel = true), model);
    const context = Object.defineProperty({ httpContext: this.httpContext }, "model", { get: read, enumerable: true });
    const loaded = andThen(toMaybePromise(this.load(context as ValidationContext)), (found) =>
      Array.from(found, toSelectItem),
    );
    this.#byModel.set(model, loaded);
    // From then on, nothing need wait.
    const settle = (items: readonly SelectItem[]) => {
      if (this.#first === loaded) this.#first = items;
      this.#byModel.set(model, items);
    };
    if (loaded instanceof Promise) void awaitedLater(loaded.then(settle));
    return loaded;
  }
}

const loadsByRequest = oncePer<HttpContext, Map<unknown, Loads>>(() => new Map());

/** One load may stand on members of several shapes, as through `Pick`. */
export function loadsOf({ notes: { choices } }: Member, httpContext: HttpContext): Loads {
  const all = loadsByRequest(httpContext);
  return all.get(choices) ?? all.set(choices, new Loads(choices!, httpContext)).get(choices)!;
}

export function forgetDependentChoices(httpContext: HttpContext): void {
  for (const loads of loadsByRequest(httpContext).values()) loads.forgetModels();
}

function choicesRule(member: Member): Rule {
  const { shape } = member;
  const scalar = shape.kind === "list" ? shape.element.shape : shape;
  if (scalar.kind !== "scalar") throw misapplied("Choices", member, "Put it on one value, or on a list of values.");
  const allowedBy = oncePer(
    (items: readonly SelectItem[]) => new Set(items.flatMap((item) => spellings(item, scalar))),
  );
  const isListed = (value: unknown, items: readonly SelectItem[]) =>
    itemsOf(value).every((one) => one === null || one === undefined || allowedBy(items).has(invariantText(one)));
  return ruleOf({
    says: "notAChoice",
    caveat: "Must be one of the choices that the server lists.",
    withholds: true,
    check: (value, { model, httpContext }) =>
      andThen(loadsOf(member, httpContext).for(model), (items) => isListed(value, items)),
  });
}

/** An item may spell its value otherwise than the member does: an enum by its name, a number as text. */
function spellings({ value, disabled }: SelectItem, scalar: Scalar): string[] {
  if (disabled) return [];
  const parsed = scalar.parse(invariantText(value ?? ""), INVARIANT);
  return [invariantText(parsed ?? value)];
}

/**
 * Fills a member's `<select>` or `<fieldset>`, and refuses any other value. A load that does not read `model`, the
 * member's object, runs once a request.
 *
 * @example \@Choices<Address>(({ model, httpContext }) => httpContext.services.get(Places).regions(model.Country))
 */
export function Choices<Model = unknown>(
  load: (context: ValidationContext<Model>) => Iterable<unknown> | PromiseLike<Iterable<unknown>>,
): Decorator {
  return annotate({ choices: load as (context: ValidationContext) => Iterable<unknown>, rules: [choicesRule] });
}
