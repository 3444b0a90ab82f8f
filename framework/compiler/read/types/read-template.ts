import { TypeFlags, type Checker, type Type } from "typescript/sync";
import { isPlaceholder, type Placeholder } from "../../../model/values/template-scalar.ts";
import { unbranded } from "./brands.ts";
import type { DeclaredType } from "./declared-type.ts";

const ANY_TEXT = TypeFlags.String | TypeFlags.Any;

function placeholderOf(type: Type): Placeholder | undefined {
  if (type.flags & ANY_TEXT) return "string";
  if (type.flags & TypeFlags.Number) return "number";
  if (type.flags & TypeFlags.BigInt) return "bigint";
  const name = type.isStringMappingType() && type.getTarget().flags & ANY_TEXT ? type.getSymbol()!.name : "";
  return isPlaceholder(name) ? name : undefined;
}

/** A template-literal type, or one such as Lowercase<string>. Undefined for any other, and for one too involved. */
export function readTemplate(checker: Checker, type: Type): DeclaredType | undefined {
  if (!type.isTemplateLiteralType() && !type.isStringMappingType()) return undefined;
  const [texts, types] = type.isTemplateLiteralType() ? [type.texts, type.getTypes()] : [["", ""], [type]];
  const placeholders = types.map((part) => placeholderOf(unbranded(checker, part)));
  return placeholders.every((name) => name !== undefined) ? { kind: "template", texts, placeholders } : undefined;
}
