import * as ts from "typescript/ast";
import { SymbolFlags, TypeFlags, type Symbol } from "typescript/sync";
import { classNameOf } from "../../source/class-names.ts";
import { isStandardLibrary } from "../../source/files.ts";
import { decorationsOf, includedBy, isHidden } from "../../source/syntax.ts";
import { isBrandMember } from "./brands.ts";
import { omissibilityOf } from "./construction.ts";
import type { DeclaredMember } from "./declared-type.ts";
import { modelledBySchema } from "./read-schema.ts";
import type { Around, Reader } from "./reading.ts";

/** Undefined for a method, and for what has no name that a form could use. */
export function readMember(
  reader: Reader,
  property: Symbol,
  isOfClass: boolean,
  around: Around,
  readsPrivate = false,
): DeclaredMember | undefined {
  const { name, flags } = property;
  const handle = property.declarations[0];
  if (flags & SymbolFlags.Method || /^(__#|#)/.test(name) || isBrandMember(property)) return undefined;
  const node = handle && !isStandardLibrary(handle.path) ? handle.resolve() : undefined;
  // Pick and Omit turn a class's methods into properties.
  if (node && (ts.isMethodDeclaration(node) || (isHidden(node) && !readsPrivate))) return undefined;
  const decorations = decorationsOf(reader.checker, node);
  const decorators = decorations.map((decoration) => decoration.name);
  const parameter =
    node && ts.isParameterDeclaration(node)
      ? (node.parent as ts.ConstructorDeclaration).parameters.indexOf(node)
      : undefined;
  const owner = parameter === undefined ? node?.parent : node!.parent.parent;
  const from =
    !isOfClass && decorators.length > 0 && owner
      ? classNameOf(reader.checker.getTypeAtLocation(owner).getSymbol())
      : undefined;
  // Pick and Omit turn a getter into a property too.
  // One in an object literal is how a Zod schema refers to itself.
  const isLoneGetter =
    node !== undefined &&
    ts.isGetAccessorDeclaration(node) &&
    !ts.isObjectLiteralExpression(node.parent) &&
    property.declarations.length === 1;
  const computed = isLoneGetter || ((flags & SymbolFlags.GetAccessor) !== 0 && !(flags & SymbolFlags.SetAccessor));
  const value = reader.value(
    reader.checker.getTypeOfSymbol(property),
    node ? [node, ...around] : [...around, ...around.slice(-1)],
  );
  // As in `id?: never`, which says that there is no such member.
  if (value.source!.flags & TypeFlags.Undefined) return undefined;
  return {
    name,
    ...modelledBySchema(reader, value, decorations),
    node,
    decorators,
    include: includedBy(decorations),
    from,
    parameter,
    computed,
    omissible: omissibilityOf(property, node),
    private: node && isHidden(node),
  };
}
