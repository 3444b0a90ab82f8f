import { withCompiler } from "./open-app.ts";

export function check(): Promise<void> {
  return withCompiler((compiler) => {
    for (const warning of compiler.warnings()) console.warn(`${warning}\n`);
    const mistakes = compiler.check();
    if (mistakes.length > 0) throw new Error(`${mistakes.join("\n\n")}\n\n${mistakes.length} to mend.`);
    console.log(`No mistakes in ${compiler.list.pages.length} pages.`);
  });
}
