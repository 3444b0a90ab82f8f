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
  migrate            Show the database's migrations, and run those that have not run.
      --redo         In development, run the newest one again.
  run FILE [ARGS]    Call the file's default export with the app's services and ARGS.

  --help, --version

Run all but "new" in the app's folder. Exit codes: 0 done, 1 failed, 2 wrong usage.`;

interface Options {
  readonly from?: string;
  readonly force?: boolean;
  readonly redo?: boolean;
}

interface Command {
  readonly argument?: string;
  readonly options?: readonly string[];
  run(argument: string, options: Options): Promise<void>;
}

/** What follows `run FILE` is the file's to read, options too. */
const words = process.argv.slice(2);
const jobArguments = words[0] === "run" ? words.splice(2) : [];

/** Each loads only when it is run. One that fails throws an error that says what to do. */
const COMMANDS: Record<string, Command> = {
  new: { argument: "DIR", run: async (folder) => (await import("./new.ts")).makeApp(folder) },
  scaffold: {
    argument: "MODEL",
    options: ["from", "force"],
    run: async (model, options) => (await import("./scaffold.ts")).scaffold(model, options),
  },
  routes: { run: async () => (await import("./routes.ts")).listRoutes() },
  check: { run: async () => (await import("./check.ts")).check() },
  migrate: { options: ["redo"], run: async (_, { redo }) => (await import("./migrate.ts")).migrate(redo) },
  run: { argument: "FILE", run: async (file) => (await import("./run.ts")).run(file, jobArguments) },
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
      args: words,
      allowPositionals: true,
      options: { from: { type: "string" }, force: flag, redo: flag, help: { ...flag, short: "h" }, version: flag },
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
const foreign = Object.keys(values).find((option) => !command.options?.includes(option));
if (foreign) wrongUsage(`pagebind ${name} has no option --${foreign}.`);

await command.run(rest[0] ?? "", values).catch((error: Error) => exit(1, error.message));
// A timer that the app has set must not keep a finished job alive.
if (name === "run") process.exit();
