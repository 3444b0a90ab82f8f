import * as ts from "typescript/ast";
import { DESCRIPTION_EXPORT } from "../../server/app/description.ts";
import type { BindableCheck } from "../check/check-bindable.ts";
import type { PageClass } from "../check/check-names.ts";
import { readSteps } from "../check/check-steps.ts";
import { findPage, inheritedDecorations, type FoundModel } from "../read/find-page.ts";
import { findHandlers, readParameter, readResponses, type FoundHandler } from "../read/read-handlers.ts";
import type { DeclaredObject } from "../read/types/declared-type.ts";
import { readMember } from "../read/types/read-member.ts";
import { readNames } from "../read/types/read-names.ts";
import type { TypeReader } from "../read/types/read-type.ts";
import { classNameOf } from "../source/class-names.ts";
import { isFramework } from "../source/files.ts";
import { Mistake } from "../source/mistake.ts";
import { RUNTIME, type ModuleOutput } from "../source/module-output.ts";
import { decorationsOf, fileOf } from "../source/syntax.ts";
import { dependencyCode } from "./write-classes.ts";
import { objectCode, type ShapeWriter } from "./write-shape.ts";

/** The tools for turning one module's types into shapes. */
export interface Shapes {
  readonly reader: TypeReader;
  readonly writer: ShapeWriter;
  readonly check: BindableCheck;
}

const BINDING_DECORATOR = /^(BindProperty|From(Form|Route|Query|Header|Body))$/;
const RESERVED = ["modelState", "tempData", "viewData", "httpContext"];

function readModel(
  output: ModuleOutput,
  { reader, check }: Shapes,
  { symbol, type, declaration }: FoundModel,
): DeclaredObject {
  const { checker } = reader;
  const bindsAll = inheritedDecorations(checker, type, "BindProperties").length > 0;
  const model: DeclaredObject = {
    kind: "object",
    name: declaration.name?.text ?? "The page",
    class: classNameOf(symbol),
    members: [],
  };
  for (const property of checker.getPropertiesOfType(type)) {
    const node = isFramework(fileOf(property)) ? undefined : property.valueDeclaration?.resolve();
    if (
      !node ||
      ts.isParameterDeclaration(node) ||
      decorationsOf(checker, node).some(({ name }) => name === "FromServices")
    )
      continue;
    if (RESERVED.includes(property.name))
      output.report(node, `${property.name} is a member of PageModel.\nGive this one another name.`);
    const member = readMember(reader, property, true, [], true);
    if (!member) continue;
    model.members.push(member);
    const isBound =
      member.decorators.some((name) => BINDING_DECORATOR.test(name)) ||
      (bindsAll && !member.private && !member.decorators.includes("TempData"));
    if (isBound) check.member(member, member.name, declaration);
  }
  return model;
}

function handlerCode(
  output: ModuleOutput,
  { reader, writer, check }: Shapes,
  handler: FoundHandler,
  isApi: boolean,
): string {
  const parameters = handler.signature.getParameters().map((symbol) => {
    const parameter = readParameter(reader, symbol, (node, problem) => output.report(node, problem));
    check.member(parameter, parameter.name, parameter.node);
    return objectCode({
      ...writer.member(parameter),
      service: parameter.service && dependencyCode(output, parameter.node, parameter.service),
    });
  });
  const responses = (isApi ? readResponses(reader, handler) : []).map(({ status, body }) =>
    objectCode({ status, body: typeof body === "object" ? objectCode(writer.value(body)) : body && '"text"' }),
  );
  const { checker } = reader;
  const names = readNames(checker, checker.getAwaitedType(checker.getReturnTypeOfSignature(handler.signature))!);
  const [method, verb, name] = [handler.method, handler.verb, handler.name].map((text) => JSON.stringify(text));
  return objectCode({
    method,
    verb,
    name,
    parameters: `[${parameters.join(", ")}]`,
    responses: isApi && `[${responses.join(", ")}]`,
    names: names && JSON.stringify(names),
  });
}

/** Appends the page's description to its module. It is a function, so that every module it names has run by then. */
export function writePage(output: ModuleOutput, shapes: Shapes): PageClass | undefined {
  const { project, source } = output;
  const found = findPage(project, source);
  const describe = (description: Record<string, string>) =>
    output.append(`export const ${DESCRIPTION_EXPORT} = () => (${objectCode(description)});`);
  if (found instanceof Mistake) return void output.mistakes.push(found);
  if (found === "component") {
    const shape = `new ${RUNTIME}.ObjectShape("A page with no model", () => [], () => ${RUNTIME}.PageModel)`;
    return void describe({ shape, component: `${output.namespace(source.fileName)}.default`, handlers: "[]" });
  }
  const model = readModel(output, shapes, found);
  const isApi = inheritedDecorations(project.checker, found.type, "Api").length > 0;
  const handlers = findHandlers(project.checker, found.type, (node, problem) => output.report(node, problem));
  const handlersCode = handlers.map((handler) => `\n  ${handlerCode(output, shapes, handler, isApi)},`).join("");
  describe({ shape: shapes.writer.shape(model), handlers: `[${handlersCode}\n]` });
  const bound = model.members.filter(({ decorators }) => decorators.includes("BindProperty")).map(({ name }) => name);
  return { declaration: found.declaration, type: found.type, model, steps: readSteps(output, found.type, bound) };
}
