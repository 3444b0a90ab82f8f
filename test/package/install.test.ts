import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { examplesOf, textOf } from "../docs/examples.ts";
import { ROOT, run, startBuilt, startDev, writeFiles } from "../support/processes.ts";

const home = mkdtempSync(join(tmpdir(), "pagebind-package-"));
const tarball = join(home, `pagebind-${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}.tgz`);
const repository = join(home, "repository");
const PATH = `${join(ROOT, "node_modules/.bin")}:${process.env.PATH}`;

async function shell(command, cwd, env = {}) {
  const { code, output } = await run(["-ec", command], cwd, env, "sh");
  expect(code, `${command}\n${output}`).toBe(0);
  return output;
}

/** The PATH of a user, who has none of this repository's tools. */
const asUser = {
  PATH: process.env.PATH.split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":"),
};

async function expectConformance(server) {
  const { output } = await run(["test/conformance/run.mjs", server.origin], ROOT);
  await server.stop();
  expect(output).toMatch(/^\d{3} passed, 0 failed\n$/);
}

beforeAll(async () => {
  // A repository of the files as they stand, committed or not.
  const files = (await shell("git ls-files --cached --others --exclude-standard", ROOT)).trim().split("\n");
  for (const file of files) if (existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  await shell(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test",
    repository,
  );
  await shell(`npm pack --silent --pack-destination ${home}`, ROOT);
});
afterAll(() => rmSync(home, { recursive: true, force: true }));

test("the tarball holds the compiled framework and the manual, and publint and attw find nothing", async () => {
  const files = (await shell(`tar -tzf ${tarball}`, home)).trim().split("\n");
  expect([...new Set(files.map((file) => file.split("/")[1]))].sort()).toEqual([
    "LICENSE",
    "README.md",
    "docs",
    "lib",
    "package.json",
  ]);
  expect(files).toEqual(
    expect.arrayContaining(["js", "d.ts", "js.map"].map((ending) => `package/lib/index.${ending}`)),
  );
  await shell(`publint --strict ${tarball}`, home, { PATH });
  await shell(`attw --profile esm-only ${tarball}`, home, { PATH });
});

const PNPM = join(ROOT, "node_modules/.bin/pnpm");

test.each([
  ["npm", "tarball", "npm install --no-audit --no-fund", tarball],
  ["npm", "git URL", "npm install --no-audit --no-fund", `git+file://${repository}`],
  ["pnpm", "tarball", `${PNPM} add`, tarball],
  ["pnpm", "git URL", `${PNPM} add`, `git+file://${repository}`],
])("installed by %s from a %s, the conformance pages check, run and build", async (manager, kind, install, source) => {
  const app = join(home, `${manager}-${kind.split(" ")[0]}`);
  writeFiles(app, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": '{ "extends": "pagebind/tsconfig" }',
    "vite.config.ts": 'import { pagebind } from "pagebind/vite";\nexport default { plugins: [pagebind()] };\n',
  });
  if (manager === "pnpm" && kind === "git URL") {
    const commit = (await shell("git rev-parse HEAD", repository)).trim();
    writeFiles(app, { "pnpm-workspace.yaml": `onlyBuiltDependencies: ["pagebind@${source}#${commit}"]` });
  }
  cpSync(join(ROOT, "test/conformance/pages"), join(app, "pages"), { recursive: true });
  await shell(`${install} vite ${source}`, app, asUser);
  await shell("npx --no -- tsc --noEmit && npx --no -- vite build", app, asUser);
  await expectConformance(await startDev(app, {}, join(app, "node_modules/vite/bin/vite.js")));
  rmSync(join(app, "node_modules"), { recursive: true });
  await expectConformance(await startBuilt(join(app, "dist")));
});

test("under pnpm, a build starts whose native code is a dependency's dependency, and which has no pg", async () => {
  const app = join(home, "indirect");
  writeFiles(app, {
    "package.json": '{ "type": "module" }',
    "tsconfig.json": '{ "extends": "pagebind/tsconfig" }',
    "vite.config.ts": 'import { pagebind } from "pagebind/vite";\nexport default { plugins: [pagebind()] };\n',
    "pages/Index.page.tsx": `import { drizzle } from "drizzle-orm/libsql";
      const { answer } = await drizzle(":memory:").get<{ answer: number }>("select 6 * 7 as answer");
      export default () => <p>{answer}</p>;`,
  });
  const expectAnswer = async () => {
    await shell("npx --no -- vite build", app, asUser);
    const server = await startBuilt(join(app, "dist"));
    expect(await (await server.fetch("/")).text()).toContain("<p>42</p>");
    await server.stop();
  };
  await shell(`${PNPM} add vite ${tarball} drizzle-orm@0.45 @libsql/client@0.18`, app, asUser);
  await expectAnswer();

  await shell(`${PNPM} add kysely@0.28 libsql@0.5`, app, asUser);
  writeFiles(app, {
    "pages/Index.page.tsx": `import { SqlDatabase } from "pagebind/database";
      const rows = await (await SqlDatabase.open()).rawRows("select 6 * 7", []);
      export default () => <p>{String(rows)}</p>;`,
  });
  await expectAnswer();
});

test("from an empty folder, the README's commands and the tutorial lead to a tested site", async () => {
  const empty = join(home, "empty");
  mkdirSync(empty);
  await shell(`npx --yes --package ${tarball} pagebind new shop`, empty, asUser);
  const app = join(empty, "shop");
  writeFiles(app, examplesOf("docs/tutorial.md"));
  await shell("npm install --no-audit --no-fund", app, asUser);
  for (const doc of ["README.md", "docs/tutorial.md"])
    for (const [command] of textOf(doc).matchAll(/^npx pagebind scaffold \w+$|^npx pagebind scaffold \w+(?= +#)/gm))
      await shell(command, app, asUser);
  const output = await shell("npm test && npm run check && npm run build", app, asUser);
  expect(output).toContain(`${readdirSync(join(app, "test")).filter((name) => name.endsWith(".ts")).length} passed`);
  const server = await startBuilt(join(app, "dist"));
  expect(await (await server.fetch("/Contacts/Create")).text()).toContain('name="Contact.Email"');
  await server.stop();
});
