// The generated modules that start a built app, or one under test.
import { DESCRIPTION_EXPORT } from "../../server/app/description.ts";
import type { PageList } from "../read/page-list.ts";
import { frameworkFile } from "../source/files.ts";

const text = JSON.stringify;

export const MANIFEST = "virtual:pagebind/manifest";

/** Its default export takes what the browser build made: the assets of each file, and the script of each island. */
export function manifestCode({ pages, appFile }: PageList, base: string, relative: (file: string) => string): string {
  const layouts = [...new Set(pages.flatMap((page) => page.layouts))];
  const entries = pages.map(({ name, file, templates, layouts: own }, i) => {
    const components = own.map((layout) => `layout${layouts.indexOf(layout)}`).join(", ");
    return `    entry(${text({ name, file, templates })}, page${i}, [${components}], ${text([file, ...own.map(relative)])}),`;
  });
  return `
${appFile ? `import settings from ${text(appFile)};` : "const settings = {};"}
${layouts.map((layout, i) => `import layout${i} from ${text(layout)};`).join("\n")}
${pages.map(({ path }, i) => `import { ${DESCRIPTION_EXPORT} as page${i} } from ${text(path)};`).join("\n")}

export default function manifest({ assets = {}, islands = {} } = {}) {
  function entry(page, describe, layouts, files) {
    const loaded = { description: describe(), layouts, assets: files.map((file) => assets[file] ?? { styles: [], scripts: [] }) };
    return { ...page, load: () => loaded };
  }
  const pages = [
${entries.join("\n")}
  ];
  return { settings, base: ${text(base)}, pages, islands };
}
`;
}

export const JOBS = "virtual:pagebind/jobs";

/** Each job loads only when it is run. */
export function jobsCode(files: readonly string[], relative: (file: string) => string): string {
  return `export default { ${files.map((file) => `${text(relative(file))}: () => import(${text(file)})`).join(", ")} };`;
}

const START = "virtual:pagebind/start";
export const SERVER_ENTRY = "virtual:pagebind/server";
export const APP_ENTRY = "virtual:pagebind/app";
export const RUN_ENTRY = "virtual:pagebind/run";

/** From dist/. What the browser build made, written after the server's. It is a module, since a Worker can read no file. */
export const BUILT_LIST = "./chunks/built.js";

/** By id. Only two entries wait at their top level: a shared chunk that did could deadlock a dynamic import. */
export const ENTRY_CODE: Record<string, string> = {
  [START]: `
export { default as manifest } from ${text(MANIFEST)};
export { listen } from ${text(frameworkFile("hosts/node/listen"))};
export { startBuilt } from ${text(frameworkFile("hosts/node/start"))};
export { startAnywhere } from ${text(frameworkFile("hosts/start-anywhere"))};
`,
  // Source maps apply only to what is loaded after they are switched on.
  [SERVER_ENTRY]: `
import built from ${text(BUILT_LIST)};
process.setSourceMapsEnabled?.(true);
try {
  const count = process.env.WEB_CONCURRENCY;
  const cluster = count && (await import(${text(frameworkFile("hosts/node/cluster"))}));
  if (!(cluster && (await cluster.startWorkers(count)))) {
    const { listen, manifest, startBuilt } = await import(${text(START)});
    listen(await startBuilt(manifest(built), import.meta.url), built);
  }
} catch (error) {
  console.error(error?.stack ?? error);
  process.exit(1);
}
`,
  [APP_ENTRY]: `
import built from ${text(BUILT_LIST)};
import { manifest, startAnywhere } from ${text(START)};
export default await startAnywhere(manifest(built), built.files, import.meta.url);
`,
  [RUN_ENTRY]: `
import jobs from ${text(JOBS)};
import { runBuiltJob } from ${text(frameworkFile("hosts/node/run-built-job"))};
import { manifest } from ${text(START)};
runBuiltJob(manifest().settings, jobs, process.argv.slice(2)).then((code) => process.exit(code));
`,
};
