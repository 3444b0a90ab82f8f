import { existsSync, statSync } from "node:fs";
import { posix } from "node:path";
import type { Node, SourceFile, StringLiteralLikeNode } from "typescript/ast";
import {
  API,
  JsxEmit,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type Checker,
  type Program,
  type Snapshot,
} from "typescript/sync";
import { FRAMEWORK, isLibrary, RUNS_FROM_SOURCE } from "./files.ts";
import { locationAt, Mistake } from "./mistake.ts";

function stampOf(file: string): string | undefined {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs}:${stats.size}:${stats.ino}`;
}

/** TypeScript's view of the app, kept in step with the disk. */
export class Project {
  readonly #api: API;
  readonly #options: object;
  #roots: Set<string>;
  #snapshot: Snapshot;
  #program: Program;
  readonly #stamps = new Map<string, string | undefined>();
  readonly #imports = new Map<string, readonly string[]>();
  readonly #syntaxErrors = new Map<string, readonly Mistake[]>();

  constructor(
    readonly root: string,
    roots: readonly string[],
  ) {
    this.#api = new API({ cwd: root });
    const tsconfig = `${root}/tsconfig.json`;
    const config = existsSync(tsconfig) ? this.#api.parseConfigFile(tsconfig) : undefined;
    const ending = RUNS_FROM_SOURCE ? "ts" : "d.ts";
    // Shapes must not depend on how strict the app is, and need none of the large global type packages.
    this.#options = {
      ...config?.options,
      target: ScriptTarget.ESNext,
      module: ModuleKind.Preserve,
      moduleResolution: ModuleResolutionKind.Bundler,
      jsx: JsxEmit.Preserve,
      jsxImportSource: "pagebind",
      strict: true,
      strictNullChecks: true,
      exactOptionalPropertyTypes: false,
      experimentalDecorators: true,
      allowImportingTsExtensions: true,
      noEmit: true,
      types: [],
      paths: {
        ...config?.options.paths,
        pagebind: [`${FRAMEWORK}/index.${ending}`],
        "pagebind/*": [`${FRAMEWORK}/*.${ending}`],
      },
    };
    this.#roots = new Set([
      ...roots,
      ...(config?.fileNames.filter((file) => file.endsWith(".d.ts") && !isLibrary(file)) ?? []),
    ]);
    this.#snapshot = this.#api.createSnapshot({
      createPrograms: [{ rootFiles: [...this.#roots], compilerOptions: this.#options }],
    });
    this.#program = this.#snapshot.operation.createdPrograms![0]!;
    this.#stampNewFiles();
  }

  get checker(): Checker {
    return this.#program.getProject().checker;
  }

  /** The app's own files, as far as its pages and `_app.ts` lead. */
  get files(): string[] {
    return [...this.#stamps.keys()];
  }

  relative(file: string): string {
    return file.startsWith(`${this.root}/`) ? file.slice(this.root.length + 1) : posix.relative(this.root, file);
  }

  #stampNewFiles(): void {
    for (const file of this.#program.getSourceFileNames()) {
      if (!this.#stamps.has(file) && !isLibrary(file)) this.#stamps.set(file, stampOf(file));
    }
  }

  has(file: string): boolean {
    return this.#stamps.has(file);
  }

  /** The files that are no longer on the disk as they were read. */
  staleFiles(): string[] {
    return [...this.#stamps].flatMap(([file, stamp]) => (stampOf(file) === stamp ? [] : [file]));
  }

  /** Reads these files again. Each may have been changed, made or deleted. */
  update(files: readonly string[]): void {
    const [changed, created, deleted]: [string[], string[], string[]] = [[], [], []];
    for (const file of files) {
      const stamp = stampOf(file);
      (!stamp ? deleted : this.#stamps.has(file) ? changed : created).push(file);
      if (stamp) this.#stamps.set(file, stamp);
      else for (const known of [this.#stamps, this.#roots]) known.delete(file);
      if (stamp && created.includes(file)) this.#roots.add(file);
      this.#imports.delete(file);
      this.#syntaxErrors.delete(file);
    }
    const isRearranged = created.length + deleted.length > 0;
    if (isRearranged) this.#imports.clear();
    const { id } = this.#program;
    const earlier = this.#snapshot;
    this.#snapshot = earlier.update({
      fileNotifications: { changed, created, deleted },
      reconfigurePrograms: isRearranged
        ? [{ id: id as never, rootFiles: [...this.#roots], compilerOptions: this.#options }]
        : undefined,
      ensurePrograms: true,
    });
    this.#program = this.#snapshot.getProgram(id)!;
    earlier.dispose();
    this.#stampNewFiles();
  }

  source(file: string): SourceFile {
    if (!this.#program.getSourceFile(file)) {
      this.#stamps.delete(file);
      this.update([file]);
    }
    return this.#program.getSourceFile(file)!;
  }

  fileNamedBy(specifier: Node): string | undefined {
    // The import of the JSX runtime is not in the source.
    if (specifier.pos < 0) return undefined;
    return this.#program.getResolvedModuleFromModuleSpecifier(
      specifier as StringLiteralLikeNode,
      specifier.getSourceFile().fileName,
    )?.resolvedFileName;
  }

  #importsOf(file: string): readonly string[] {
    let imports = this.#imports.get(file);
    if (!imports) {
      const source = this.source(file);
      imports = source.imports
        .flatMap((specifier) => this.fileNamedBy(specifier) ?? [])
        .filter((other) => this.#stamps.has(other));
      this.#imports.set(file, imports);
    }
    return imports;
  }

  /** A file, and all of the app's files that it imports, directly or not, for their types too. */
  closureOf(file: string): Set<string> {
    const closure = new Set([file]);
    for (const reached of closure) for (const imported of this.#importsOf(reached)) closure.add(imported);
    return closure;
  }

  syntaxErrorsOf(file: string): readonly Mistake[] {
    let errors = this.#syntaxErrors.get(file);
    if (!errors) {
      const source = this.source(file);
      errors = this.#program
        .getSyntacticDiagnostics(file)
        .slice(0, 1)
        .map(({ pos, text }) => new Mistake(this, locationAt(source, pos), `Syntax error: ${text}`));
      this.#syntaxErrors.set(file, errors);
    }
    return errors;
  }

  close(): void {
    this.#api.close();
  }
}
