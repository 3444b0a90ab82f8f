import type { Decimal, int } from "pagebind";

declare const brand: unique symbol;
type Branded<T> = T & { readonly __brand: "x" };
type Tree = { Name: string; Children: Tree[]; Twins?: [Tree, Tree] };
interface Birthday extends Date {
  [brand]: true;
}

export interface Kinds {
  Day?: Branded<Date>;
  Born?: Birthday;
  Frozen?: Readonly<Date>;
  Count?: Branded<int>;
  Price?: Decimal & { [brand]: "euro" };
  Flag?: Branded<boolean>;
  Tags?: Branded<string[]>;
  Place?: Branded<{ X: int }>;
  Size?: Branded<"s" | "m">;
  Id?: ReturnType<typeof crypto.randomUUID>;
  Width?: `${number}px` | "auto";
  Lower?: Lowercase<string>;
  Colour?: "red" | (string & {});
  Limit?: int | "all";
  Code?: string | number;
  Pair?: readonly [string, int, boolean?];
  Path?: [int, ...string[]];
  Some?: [string, ...string[]];
  Slots?: Record<`s${number}`, int>;
  Tree?: Tree;
  Consent?: { Given: true; Name: string };
}
