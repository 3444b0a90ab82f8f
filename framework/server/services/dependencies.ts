// What the compiler says about each class: who it is, and which services it asks for.
import type { Class } from "../../model/class.ts";

export interface Dependency {
  /** The parameter or property, as declared: "catalog: Catalog". */
  readonly declared: string;
  /**
   * A class of the app is named by its id, so that `import type` need not become an import that could close a
   * cycle. A library's class is given itself. Neither is set for a type that is no class.
   */
  readonly id?: string;
  readonly class?: () => Class;
  readonly optional?: boolean;
}

interface ClassDescription {
  readonly id: string;
  /** Absent if the class declares no constructor. */
  readonly parameters?: readonly Dependency[];
  readonly properties?: Readonly<Record<string, Dependency>>;
}

export interface Dependencies {
  readonly parameters: readonly Dependency[];
  readonly properties: readonly (readonly [string, Dependency])[];
}

const descriptions = new WeakMap<object, ClassDescription>();

export function describeClass(type: Class, description: ClassDescription): void {
  descriptions.set(type, description);
}

export function idOf(type: Class): string | undefined {
  return descriptions.get(type)?.id;
}

/** The parameters of the nearest constructor, and the `@FromServices` properties of the class and its bases. */
export function dependenciesOf(type: Class): Dependencies {
  let parameters: readonly Dependency[] | undefined;
  let properties: Record<string, Dependency> = {};
  for (let base: object | null = type; base; base = Object.getPrototypeOf(base)) {
    parameters ??= descriptions.get(base)?.parameters;
    properties = { ...descriptions.get(base)?.properties, ...properties };
  }
  if (!parameters && type.length > 0) {
    throw new Error(
      `The constructor of ${type.name} has parameters whose types are unknown.\n` +
        `Declare the class at the top level of one of the app's files, or register it with a factory.`,
    );
  }
  return { parameters: parameters ?? [], properties: Object.entries(properties) };
}
