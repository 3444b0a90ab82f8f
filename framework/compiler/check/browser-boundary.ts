// Which of the app's modules may reach a browser.
import * as ts from "typescript/ast";
import { isLayout } from "../read/page-list.ts";
import { isClientScript, isCode, isIsland, isPage } from "../source/files.ts";
import { locationOf, Mistake } from "../source/mistake.ts";
import type { Project } from "../source/project.ts";

export function isServerOnly(file: string, folder: string): boolean {
  if (isPage(file) || isLayout(file)) return true;
  return file.startsWith(`${folder}/`) && isCode(file) && !isIsland(file) && !isClientScript(file);
}

export function serverCodeProblem(what: string, folder: string): string {
  return `${what} is server code, and cannot go to a browser.\nUse "import type", or move what both sides need to a module outside ${folder}/.`;
}

/** What a build would refuse among a browser module's own imports. */
export function serverImportsOf(project: Project, file: string, folder: string): Mistake[] {
  return project
    .source(file)
    .statements.filter(ts.isImportDeclaration)
    .flatMap(({ importClause, moduleSpecifier }) => {
      const imported =
        importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword ? undefined : project.fileNamedBy(moduleSpecifier);
      if (!imported || !isServerOnly(imported, folder)) return [];
      return new Mistake(
        project,
        locationOf(moduleSpecifier),
        serverCodeProblem(project.relative(imported), project.relative(folder)),
      );
    });
}
