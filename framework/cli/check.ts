import { withCompiler } from "./open-app.ts";

export function check(): Promise<void> {
  return withCompiler((compiler) => {
    const { mistakes, warnings } = compiler.check();
    for (const warning of warnings) console.warn(`${warning}\n`);
    if (mistakes.length > 0) throw new Error(`${mistakes.join("\n\n")}\n\n${mistakes.length} to mend.`);
    console.log(`No mistakes in ${compiler.list.pages.length} pages.`);
  });
}
