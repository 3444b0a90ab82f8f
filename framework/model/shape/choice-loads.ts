// What the loads of `@Choices` have given, within one request.
import { oncePer } from "../lazy.ts";
import { andThen, awaitedLater, toMaybePromise, type MaybePromise } from "../maybe-promise.ts";
import type { HttpContext } from "../request/http-context.ts";
import { toSelectItem, type SelectItem } from "../values/select-item.ts";
import { invariantText } from "../values/value-text.ts";
import type { ValidationContext } from "./rule.ts";
import type { Member } from "./shape.ts";

type Loaded = MaybePromise<readonly SelectItem[]>;

const MOST_UNSHARED = 100;

/** The choices of one member, within one request. */
class Loads {
  /** Known once the first load has ended. */
  readsModel = false;
  #first: Loaded | undefined;
  #byModel = new Map<unknown, Loaded>();
  readonly #byText = new Map<string, readonly SelectItem[]>();

  constructor(
    private readonly load: NonNullable<Member["notes"]["choices"]>,
    private readonly httpContext: HttpContext,
  ) {}

  for(model: unknown): Loaded {
    if (!this.#first) return (this.#first = this.#run(model));
    return this.#byModel.get(model) ?? andThen(this.#first, (items) => (this.readsModel ? this.#run(model) : items));
  }

  /** Loads nothing. */
  known(model: unknown): readonly SelectItem[] | undefined {
    const loaded = this.readsModel ? this.#byModel.get(model) : this.#first;
    return loaded instanceof Promise ? undefined : loaded;
  }

  /** A handler may have changed the models since they were validated. */
  forgetModels(): void {
    this.#byModel = new Map();
  }

  /** A post may have thousands of rows. Those whose loads give equal lists share one. */
  #shared(items: readonly SelectItem[]): readonly SelectItem[] {
    if (this.#byModel.size < MOST_UNSHARED) return items;
    const key = JSON.stringify(
      items.map(({ value, text, disabled, group }) => [invariantText(value), text, disabled, group]),
    );
    return this.#byText.get(key) ?? this.#byText.set(key, items).get(key)!;
  }

  #run(model: unknown): Loaded {
    const known = this.#byModel.get(model);
    if (known) return known;
    const read = () => ((this.readsModel = true), model);
    const context = Object.defineProperty({ httpContext: this.httpContext }, "model", { get: read, enumerable: true });
    const loaded = andThen(toMaybePromise(this.load(context as ValidationContext)), (found) =>
      this.#shared(Array.from(found, toSelectItem)),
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
