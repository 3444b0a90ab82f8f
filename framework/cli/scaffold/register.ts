import { writeFileSync } from "node:fs";
import MagicString from "magic-string";
import * as ts from "typescript/ast";
import type { Compiler } from "../../compiler/compiler.ts";
import { shown } from "../write-files.ts";
import type { Model } from "./model.ts";

/** Adds to what is there, and changes none of it. False if `_app.ts` is written in a way that is not understood. */
function addRegistration(code: MagicString, { statements }: ts.SourceFile, service: string): boolean {
  const exported = statements.find(ts.isExportAssignment)?.expression;
  const settings = exported && ts.isCallExpression(exported) ? exported.arguments[0] : exported;
  if (!settings || !ts.isObjectLiteralExpression(settings) || settings.properties.some(ts.isSpreadAssignment))
    return false;
  const member = settings.properties.find(
    (property) => (property as ts.PropertyAssignment).name.getText() === "services",
  );
  if (!member) {
    code.appendLeft(
      settings.getStart() + 1,
      `\n  services(services) {\n    services.addSingleton(${service});\n  },${settings.getText().includes("\n") ? "" : "\n"}`,
    );
    return true;
  }
  const register = ts.isPropertyAssignment(member) ? member.initializer : member;
  const { parameters, body } = register as Partial<ts.MethodDeclaration>;
  if (!parameters?.[0] || !ts.isIdentifier(parameters[0].name) || !body || !ts.isBlock(body)) return false;
  const last = body.statements.findLast((statement) => /(Database\.open\(\)|Repository)\);$/.test(statement.getText()));
  code.appendLeft(last?.end ?? body.getStart() + 1, `\n    ${parameters[0].name.text}.addSingleton(${service});`);
  return true;
}

/** Registers the repository in `_app.ts`, and says what was done or is left to do. */
export function register({ project, list, folder }: Compiler, { name, plural }: Model): string {
  const service = `${name}Repository`;
  const importLine = `import { ${service} } from "./${plural}/${service}.ts";`;
  if (!list.appFile) {
    const settings = `export default defineApp({\n  services(services) {\n    services.addSingleton(${service});\n  },\n});`;
    writeFileSync(`${folder}/_app.ts`, `import { defineApp } from "pagebind";\n${importLine}\n\n${settings}\n`, {
      flag: "wx",
    });
    return `wrote ${shown(`${folder}/_app.ts`)}`;
  }
  const source = project.source(list.appFile);
  if (source.text.includes(importLine)) return `${shown(list.appFile)} already names ${service}`;
  const code = new MagicString(source.text);
  if (!addRegistration(code, source, service))
    return `\nAdd this to ${shown(list.appFile)}:\n  ${importLine}\n  services.addSingleton(${service});`;
  const lastImport = source.statements.findLast(ts.isImportDeclaration);
  if (lastImport) code.appendLeft(lastImport.end, `\n${importLine}`);
  else code.prepend(`${importLine}\n`);
  writeFileSync(list.appFile, code.toString());
  return `added ${service} to ${shown(list.appFile)}`;
}
