import { didYouMean } from "../../../model/nearest.ts";
import { memberPath, splitPath } from "../../../model/shape/field-path.ts";
import { Field } from "./field.ts";
import type { FieldTree } from "./field-tree.ts";

/**
 * The type of a component's `asp-for` prop. Hand it on to `asp-for`, `asp-validation-for` or `useField`; inside
 * those attributes its members can be named too. Its value is read with `useField(aspFor).value`.
 *
 * @example function Field({ "asp-for": field }: { "asp-for": AspFor }) { return <input asp-for={field} />; }
 */
export type AspFor<T = unknown> = T;

/** An attribute in the source. */
export interface SourceAttribute {
  /** Its file, line and column, and its text. */
  readonly at: string;
  /** The members after the root; null stands for one in brackets, which is known only at run time. Equal ones share a list. */
  readonly path: readonly (string | null)[];
}

/** What `asp-for={root.a[i].b}` compiles to. Nothing is read until it is rendered, so a null on the way is harmless. */
export class Reference {
  constructor(
    readonly site: SourceAttribute,
    readonly root: unknown,
    readonly keys?: readonly unknown[],
    /** Whether `root` is a path from the page model. */
    readonly isPath?: boolean,
  ) {}
}

function mistake({ at }: SourceAttribute, problem: string): Error {
  return new Error(`${at}: ${problem}`);
}

export function noSuchMember(
  type: string,
  name: string,
  members: readonly string[],
  spell: (name: string) => string,
): string {
  return `${type} has no member ${name}.${didYouMean(name, members, spell)}`;
}

function step(field: Field, at: unknown, site: SourceAttribute): Field {
  const child = field.child(at);
  const { shape } = field;
  if (child) return child;
  const names = field.members.map(({ name }) => name);
  if (shape.kind === "list") throw mistake(site, `${field.name} is a list.\nName a row, as in ${field.name}[0].`);
  const type = shape.kind === "object" || shape.kind === "union" ? shape.name : field.name;
  throw mistake(
    site,
    noSuchMember(type, String(at), names, (name) => memberPath(field.name, name)),
  );
}

function byPath(path: string, site: SourceAttribute, tree: FieldTree): Field {
  const segments = splitPath(path);
  if (!segments?.length) throw mistake(site, `"${path}" is not a path.\nWrite one such as "Order.Lines[0].Price".`);
  return segments.reduce((field, segment) => step(field, segment, site), tree.root);
}

function located(value: unknown, site: SourceAttribute, tree: FieldTree): Field | undefined {
  if (value instanceof Reference) return resolve(value, tree);
  const field = typeof value === "object" && value !== null ? tree.locate(value) : undefined;
  for (let holder = field; holder; holder = holder.parent) {
    if (!holder.twin) continue;
    const places = `both ${holder.name} and ${holder.twin.name}`;
    throw mistake(site, `the page model holds this object twice, as ${places}.\nCopy it, or write the path from this.`);
  }
  return field;
}

export const BARE_VALUE =
  "a string or a number does not know which field it came from.\nName its place in the page model, as in this.Tags[i].";

/** Walks along the expression until it meets an object of the page model, and goes on from that one's field. */
export function resolve({ site, root, keys, isPath }: Reference, tree: FieldTree): Field {
  if (root instanceof Field && site.path.length === 0) return root;
  if (isPath) return root instanceof Reference ? resolve(root, tree) : byPath(String(root), site, tree);
  const { lastNamed: last } = tree;
  if (last && last.root === root && last.path === site.path) return last.field;
  let value = root;
  let field = located(value, site, tree);
  const isSettled = field !== undefined && keys === undefined;
  for (let i = 0, used = 0; i < site.path.length; i++) {
    const at = site.path[i] ?? keys![used++];
    if (field) field = step(field, at, site);
    else field = located((value = (value as Record<string, unknown> | undefined)?.[at as string]), site, tree);
  }
  if (isSettled) tree.lastNamed = { root, path: site.path, field: field! };
  if (field) return field;
  if (site.path.length === 0 && typeof root !== "object" && root !== undefined) throw mistake(site, BARE_VALUE);
  throw mistake(
    site,
    "this object was not found in the page model, so the field has no name.\n" +
      "Keep it, not a copy, in a property of the page. If it can be null, pass it to its component as asp-for.",
  );
}

/** For an attribute that came through a spread, or from `useField`. */
export function referenceTo(value: unknown, at: string): Reference {
  return value instanceof Reference
    ? value
    : new Reference({ at, path: [] }, value, undefined, typeof value === "string");
}
