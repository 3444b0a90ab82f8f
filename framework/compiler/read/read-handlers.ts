import * as ts from "typescript/ast";
import {
  SignatureKind,
  TypeFlags,
  type Checker,
  type Signature,
  type Symbol,
  type Type,
  type TypeReference,
} from "typescript/sync";
import { editDistance } from "../../model/nearest.ts";
import { isFramework } from "../source/files.ts";
import { decorationsOf, fileOf, includedBy, isFrameworks, isHidden } from "../source/syntax.ts";
import type { DeclaredMember, DeclaredValue } from "./types/declared-type.ts";
import { modelledBySchema } from "./types/read-schema.ts";
import type { TypeReader } from "./types/read-type.ts";

const VERBS = ["Get", "Post", "Put", "Patch", "Delete", "Head", "Options"];
const HANDLER = new RegExp(`^on(${VERBS.join("|")})((?:[^a-z].*?)??)(?:Async)?$`);

export interface FoundHandler {
  readonly method: string;
  readonly verb: string;
  readonly name: string;
  readonly node: ts.Node;
  readonly signature: Signature;
}

type Report = (node: ts.Node, problem: string) => void;

/** The handler that a method's name was probably meant to be. */
function intendedName(method: string): string | undefined {
  const [, word, rest = ""] = /^[oO][nN]_?([A-Za-z][a-z]*|[A-Z]+(?![a-z]))(.*)$/.exec(method) ?? [];
  if (!word) return undefined;
  const exact = VERBS.find(
    (verb) => word.toLowerCase().startsWith(verb.toLowerCase()) && word.length !== verb.length + 1,
  );
  const verb = exact ?? VERBS.find((candidate) => editDistance(word, candidate) <= 1);
  const name = (exact ? word.slice(exact.length) : "") + rest;
  return verb && `on${verb}${name.charAt(0).toUpperCase()}${name.slice(1)}`;
}

export function findHandlers(checker: Checker, page: Type, report: Report): FoundHandler[] {
  const handlers: FoundHandler[] = [];
  for (const property of checker.getPropertiesOfType(page)) {
    const { name: method } = property;
    if (!/^(on|render$|beforeRender$)/i.test(method) || isFramework(fileOf(property))) continue;
    const node = property.valueDeclaration?.resolve();
    const signature = checker.getSignaturesOfType(checker.getTypeOfSymbol(property), SignatureKind.Call).at(-1);
    if (!node || !signature || isHidden(node) || method === "render" || method === "beforeRender") continue;
    const at = (node as ts.MethodDeclaration).name;
    const [, verb, name = ""] = HANDLER.exec(method) ?? [];
    const intended = verb
      ? undefined
      : (intendedName(method) ??
        ["render", "beforeRender"].find((hook) => hook.toLowerCase() === method.toLowerCase()));
    const twin = handlers.find(
      (other) => other.verb === verb?.toUpperCase() && other.name.toLowerCase() === name.toLowerCase(),
    );
    if (intended)
      report(
        at,
        `${method} is not a handler, and would never run.\nDid you mean ${intended}? If not, make it private.`,
      );
    else if (twin) report(at, `${twin.method} and ${method} are the same handler.\nRename or remove one.`);
    else if (verb) handlers.push({ method, verb: verb.toUpperCase(), name, node: at, signature });
  }
  return handlers;
}

export interface DeclaredParameter extends DeclaredMember {
  readonly node: ts.ParameterDeclaration;
  /** Set for `@FromServices`. */
  readonly service?: Type;
}

export function readParameter(reader: TypeReader, symbol: Symbol, report: Report): DeclaredParameter {
  const node = symbol.valueDeclaration!.resolve() as ts.ParameterDeclaration;
  const type = reader.checker.getTypeOfSymbol(symbol);
  const decorations = decorationsOf(reader.checker, node);
  const decorators = decorations.map(({ name }) => name);
  if (node.dotDotDotToken) report(node, "A handler cannot have a rest parameter.\nDeclare an array: ids: int[].");
  // A destructured parameter has no name, and so no prefix.
  const common = {
    name: ts.isIdentifier(node.name) ? node.name.text : "",
    node,
    decorators,
    include: includedBy(decorations),
    hasDefault: node.initializer !== undefined,
  };
  if (decorators.includes("FromServices"))
    return { ...common, type: { kind: "opaque", name: "", remedy: "" }, service: type };
  return { ...common, ...modelledBySchema(reader, reader.value(type, [node]), decorations) };
}

export interface DeclaredResponse {
  readonly status?: number;
  readonly body?: DeclaredValue | "text";
}

/** What a handler's return type says that it answers. */
export function readResponses(reader: TypeReader, { signature, node }: FoundHandler): DeclaredResponse[] {
  const { checker } = reader;
  const returned = checker.getAwaitedType(checker.getReturnTypeOfSignature(signature))!;
  const bodyOf = (type: Type): DeclaredResponse["body"] => {
    if (type.flags & (TypeFlags.Undefined | TypeFlags.Void) || isFrameworks(type.getSymbol(), "ModelState"))
      return undefined;
    return type.flags & TypeFlags.StringLike ? "text" : reader.value(type, [node.parent]);
  };
  return (returned.isUnionType() ? returned.getTypes() : [returned]).map((type) => {
    if (type.getSymbol()?.name === "Response") return {};
    if (!isFrameworks(type.getSymbol(), "Result")) return { status: bodyOf(type) ? 200 : 204, body: bodyOf(type) };
    const [status, body] = checker.getTypeArguments(type as TypeReference) as [Type, Type];
    return { status: status.isNumberLiteralType() ? status.value : undefined, body: bodyOf(body) };
  });
}
