import type { Class } from "../../model/class.ts";
import { oncePer } from "../../model/lazy.ts";
import type { Services } from "../../model/request/http-context.ts";
import { dependenciesOf, type Dependency } from "./dependencies.ts";
import { chainError, checkLink, type Chain, type Registration, type Registry } from "./registry.ts";

const dependencies = oncePer(dependenciesOf);

function disposerOf(service: unknown): (() => unknown) | undefined {
  const methods = service as Record<PropertyKey, unknown> | null | undefined;
  const method = methods?.[Symbol.asyncDispose] ?? methods?.[Symbol.dispose] ?? methods?.dispose;
  return typeof method === "function" ? () => method.call(service) : undefined;
}

/** Makes services and disposes of them: the app has one scope for singletons, and each request one under it. */
export class Scope implements Services {
  readonly #registry: Registry;
  readonly #root: Scope;
  #instances?: Map<Registration, unknown>;
  #disposers?: Map<unknown, () => unknown>;

  constructor(registry: Registry, root?: Scope) {
    this.#registry = registry;
    this.#root = root ?? this;
  }

  /** Checks every registration, and runs the factories of singletons. */
  async start(): Promise<void> {
    const registry = this.#registry;
    for (const registration of registry.all) {
      if (registration.class) registry.verify(registration.class, [registration]);
    }
    for (const registration of registry.all) {
      if (registration.lifetime !== "singleton" || !registration.factory) continue;
      this.#keep(registration, await this.#make(registration, [registration]));
    }
  }

  child(): Scope {
    return new Scope(this.#registry, this.#root);
  }

  get<T>(service: Class<T>, chain: Chain = []): T {
    return this.resolve({ declared: service.name, class: () => service }, chain) as T;
  }

  resolve(dependency: Dependency, chain: Chain): unknown {
    const registration = this.#registry.find(dependency, chain);
    if (!registration) return undefined;
    checkLink(registration, chain);
    const scope = registration.lifetime === "singleton" ? this.#root : this;
    if (scope.#instances?.has(registration)) return scope.#instances.get(registration);
    const longer = [...chain, registration];
    if (scope === this.#root && registration.factory && registration.lifetime === "singleton") {
      throw chainError(`Register ${registration.service.name} above the singleton whose factory needs it.`, longer);
    }
    return scope.#keep(registration, scope.#make(registration, longer));
  }

  /** Makes a class that is not itself a service: a page, a filter, a binder. */
  construct<T>(type: Class<T>, chain: Chain = [type]): T {
    const { parameters, properties } = dependencies(type);
    const make = type as unknown as new (...args: unknown[]) => Record<string, unknown>;
    const instance = new make(...parameters.map((parameter) => this.resolve(parameter, chain)));
    for (const [name, property] of properties) instance[name] = this.resolve(property, chain);
    return instance as T;
  }

  #make({ class: type, factory }: Registration, chain: Chain): unknown {
    return type ? this.construct(type, chain) : factory!({ get: (service) => this.get(service, chain) });
  }

  #keep(registration: Registration, instance: unknown): unknown {
    if (registration.lifetime !== "transient") (this.#instances ??= new Map()).set(registration, instance);
    const disposer = disposerOf(instance);
    // A factory may hand on a singleton, which a request must not dispose of.
    if (disposer && !this.#root.#disposers?.has(instance)) (this.#disposers ??= new Map()).set(instance, disposer);
    return instance;
  }

  get needsDisposal(): boolean {
    return this.#disposers !== undefined;
  }

  /** The last made goes first. One that fails does not stop the others. */
  async dispose(onError: (error: unknown) => void): Promise<void> {
    const disposers = [...(this.#disposers?.values() ?? [])].reverse();
    this.#disposers = undefined;
    for (const dispose of disposers) {
      try {
        await dispose();
      } catch (error) {
        onError(error);
      }
    }
  }
}
