#!/usr/bin/env node
import { parseArgs } from "node:util";
import { didYouMean } from "../model/nearest.ts";
import { ownPackage } from "./own-package.ts";

const HELP = `Usage: pagebind COMMAND

  new DIR            Make an app with a database, in a new or empty folder.
  scaffold MODEL     Write a table, a repository, five pages and their tests for an exported type.
      --from FILE    The file that exports it, if several do.
      --force        Replace files that exist, except migrations.
  routes             List each URL, verb, handler and file, and who may reach it.
  check              Show all of the compiler's diagnostics, without a build.

  --help, --version

Run all but "new" in the app's folder. Exit codes: 0 done, 1 failed, 2 wrong usage.`;

interface Options {
  readonly from?: string;
  readonly force?: boolean;
}

/** Each loads only when it is run. One that fails throws an error that says what to do. */
const COMMANDS: Record<string, { argument?: string; run(argument: string, options: Options): Promise<void> }> = {
  new: { argument: "DIR", run: async (folder) => (await import("./new.ts")).makeApp(folder) },
  scaffold: {
    argument: "MODEL",
    run: async (model, options) => (await import("./scaffold.ts")).scaffold(model, options),
  },
  routes: { run: async () => (await import("./routes.ts")).listRoutes() },
  check: { run: async () => (await import("./check.ts")).check() },
};

function exit(code: number, text: string): never {
  (code === 0 ? console.log : console.error)(text);
  process.exit(code);
}

function wrongUsage(problem: string): never {
  exit(2, `${problem}\nSee pagebind --help.`);
}

function readArguments() {
  const flag = { type: "boolean" } as const;
  try {
    return parseArgs({
      allowPositionals: true,
      options: { from: { type: "string" }, force: flag, help: { ...flag, short: "h" }, version: flag },
    });
  } catch (error) {
    return wrongUsage((error as Error).message.split(". ")[0]!);
  }
}

const { values, positionals } = readArguments();
const [name, ...rest] = positionals;
if (values.version) exit(0, ownPackage.version);
if (values.help || name === undefined) exit(values.help ? 0 : 2, HELP);
const command = Object.hasOwn(COMMANDS, name)
  ? COMMANDS[name]!
  : wrongUsage(`There is no command ${name}.${didYouMean(name, Object.keys(COMMANDS))}`);
if (rest.length !== (command.argument ? 1 : 0)) wrongUsage(`Write: pagebind ${name} ${command.argument ?? ""}`.trim());
if (name !== "scaffold" && Object.keys(values).length > 0) wrongUsage(`pagebind ${name} takes no options.`);

await command.run(rest[0] ?? "", values).catch((error: Error) => exit(1, error.message));
