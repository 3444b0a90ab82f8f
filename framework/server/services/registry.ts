import type { Class } from "../../model/class.ts";
import type { Services } from "../../model/request/http-context.ts";
import { dependenciesOf, idOf, type Dependency } from "./dependencies.ts";

type Factory<T> = (services: Services) => T;
type Provider<T> = (new (...args: never[]) => T) | Factory<T>;

/**
 * Registers services. The second argument is the class that implements the first, or an arrow function that
 * makes it. A later registration replaces an earlier one.
 *
 * @example services.addScoped(Catalog, SqlCatalog)
 */
export interface ServiceCollection {
  /** One for the app. Its factory may be async: factories of singletons run at start-up, in order. */
  addSingleton<T>(service: Class<T>, provider?: Provider<NoInfer<T>> | Factory<Promise<NoInfer<T>>>): this;
  /** One for each request. */
  addScoped<T>(service: Class<T>, provider?: Provider<NoInfer<T>>): this;
  /** A new one each time that it is asked for. */
  addTransient<T>(service: Class<T>, provider?: Provider<NoInfer<T>>): this;
}

export interface Registration {
  readonly service: Class;
  readonly lifetime: "singleton" | "scoped" | "transient";
  readonly class?: Class;
  readonly factory?: Factory<unknown>;
}

/** The services that are being made, the outermost first. */
export type Chain = readonly (Registration | Class)[];

export function chainError(problem: string, chain: Chain, last?: string): Error {
  const names = chain.map((link) =>
    typeof link === "function" ? link.name : `${link.service.name} (${link.lifetime})`,
  );
  return new Error(`${problem}\n  ${[...names, ...(last ? [last] : [])].join(" -> ")}`);
}

/** Throws if the service cannot be made at the end of this chain. */
export function checkLink(registration: Registration, chain: Chain): void {
  const { name } = registration.service;
  if (chain.includes(registration)) {
    throw chainError(`${name} depends on itself. Move what they share to a new service.`, [...chain, registration]);
  }
  const isSingleton = (link: Chain[number]) => typeof link !== "function" && link.lifetime === "singleton";
  if (registration.lifetime === "scoped" && chain.some(isSingleton)) {
    const problem = `A singleton would hold ${name}, which belongs to one request. Make the holder scoped too.`;
    throw chainError(problem, [...chain, registration]);
  }
}

export class Registry implements ServiceCollection {
  readonly #byClass = new Map<Class, Registration>();
  readonly #byId = new Map<string | undefined, Registration>();

  addSingleton(service: Class, provider?: Provider<unknown>): this {
    return this.#add("singleton", service, provider);
  }

  addScoped(service: Class, provider?: Provider<unknown>): this {
    return this.#add("scoped", service, provider);
  }

  addTransient(service: Class, provider?: Provider<unknown>): this {
    return this.#add("transient", service, provider);
  }

  #add(lifetime: Registration["lifetime"], service: Class, provider: Provider<unknown> | Class = service): this {
    const how = provider.prototype ? { class: provider as Class } : { factory: provider as Factory<unknown> };
    const registration = { service, lifetime, ...how };
    this.#byClass.set(service, registration);
    if (idOf(service)) this.#byId.set(idOf(service), registration);
    return this;
  }

  get all(): Iterable<Registration> {
    return this.#byClass.values();
  }

  /** Undefined only for an optional dependency. */
  find(dependency: Dependency, chain: Chain): Registration | undefined {
    const found = dependency.class ? this.#byClass.get(dependency.class()) : this.#byId.get(dependency.id);
    if (found || dependency.optional) return found;
    const name = dependency.class?.().name ?? dependency.id?.split("#").at(-1);
    const problem = name
      ? `No service is registered for ${name}. Add services.addScoped(${name}) to _app.ts.`
      : "A service is found by its class. Give this one a class or an abstract class as its type.";
    throw chainError(problem, chain, dependency.declared);
  }

  /** Finds, without making anything, what would go wrong in making a class. */
  verify(type: Class, chain: Chain = [type], more: readonly Dependency[] = []): void {
    const { parameters, properties } = dependenciesOf(type);
    for (const dependency of [...parameters, ...properties.map(([, property]) => property), ...more]) {
      const registration = this.find(dependency, chain);
      if (!registration) continue;
      checkLink(registration, chain);
      if (registration.class) this.verify(registration.class, [...chain, registration]);
    }
  }
}
