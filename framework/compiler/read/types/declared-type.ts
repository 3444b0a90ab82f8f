// A shape as the compiler holds it, before it is written out.
import type { Node } from "typescript/ast";
import type { Symbol, Type } from "typescript/sync";
import type { Origin } from "../../../model/shape/origins.ts";
import type { Modelled } from "../../../model/shape/shape.ts";
import type { Choice } from "../../../model/values/scalars.ts";
import type { Placeholder } from "../../../model/values/template-scalar.ts";
import type { ClassName } from "../../source/class-names.ts";
import type { ScalarName } from "./scalar-types.ts";

export type DeclaredType =
  | { readonly kind: "scalar"; readonly name: ScalarName }
  | { readonly kind: "choice"; readonly choices: readonly Choice[] }
  | { readonly kind: "parsed"; readonly class: ClassName; readonly parts: DeclaredObject | undefined }
  | { readonly kind: "template"; readonly texts: readonly string[]; readonly placeholders: readonly Placeholder[] }
  | { readonly kind: "either"; readonly alternatives: readonly DeclaredType[] }
  | DeclaredList
  | DeclaredDictionary
  | DeclaredUnion
  | { readonly kind: "file" | "form" | "signal" }
  | DeclaredObject
  | Unbindable;

export interface DeclaredValue {
  readonly type: DeclaredType;
  readonly optional?: "null" | "undefined";
  /** What it was read from. */
  readonly source?: Type;
  readonly modelled?: Omit<Modelled, "output" | "rules" | "initial" | "refusesBlank"> & {
    readonly output?: DeclaredValue;
  };
}

/** Set for a class that extends Array, Set or Map. */
interface Subclass {
  readonly symbol?: Symbol;
  readonly class?: ClassName;
}

export interface DeclaredDictionary extends Subclass {
  readonly kind: "dictionary";
  readonly map: boolean;
  readonly key: DeclaredType;
  readonly value: DeclaredValue;
}

export interface DeclaredList extends Subclass {
  readonly kind: "list";
  readonly set: boolean;
  readonly element: DeclaredValue;
  readonly tuple?: { readonly positions: readonly DeclaredValue[]; readonly fewest: number; readonly hasRest: boolean };
}

export interface DeclaredUnion {
  readonly kind: "union";
  readonly name: string;
  readonly tag: string;
  readonly variants: readonly DeclaredObject[];
}

export interface DeclaredObject {
  readonly kind: "object";
  readonly name: string;
  readonly symbol?: Symbol;
  readonly class?: ClassName;
  readonly members: DeclaredMember[];
  /** Why a request cannot make one, though a form can show one. */
  readonly obstacle?: string;
  readonly borrowed?: readonly { readonly name: string; readonly from: ClassName }[];
  readonly origins?: readonly DeclaredOrigin[];
}

export interface DeclaredOrigin extends Omit<Origin, "from"> {
  readonly from: ClassName;
}

export interface DeclaredMember extends DeclaredValue {
  readonly name: string;
  readonly node: Node | undefined;
  /** The names of pagebind's decorators on it. */
  readonly decorators: readonly string[];
  /** The members that its `@Bind` includes, where they are written out. */
  readonly include?: readonly string[];
  readonly from?: ClassName;
  readonly parameter?: number;
  readonly computed?: boolean;
  readonly private?: boolean;
  readonly hasDefault?: boolean;
  readonly isRecordKey?: boolean;
  readonly omissible?: "declared" | "mapped";
}

export interface Unbindable {
  readonly kind: "opaque";
  /** The type, as TypeScript writes it. */
  readonly name: string;
  readonly remedy: string;
  readonly symbol?: Symbol;
  /** Set once it turns out that the app has a binder for it. */
  class?: ClassName;
}

export function isScalar({ kind }: DeclaredType): boolean {
  return kind === "scalar" || kind === "choice" || kind === "parsed" || kind === "template" || kind === "either";
}
