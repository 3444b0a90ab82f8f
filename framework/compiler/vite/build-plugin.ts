// `vite build`: the server first, which shows what each page sends to browsers, and then those files.
import { writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import type { Plugin, Rolldown, UserConfig, ViteBuilder } from "vite";
import { lazy } from "../../model/lazy.ts";
import { ASSET_PATH } from "../../model/markup/disarm.ts";
import type { Assets } from "../../server/app/description.ts";
import type { Compiler } from "../compiler.ts";
import { isIsland } from "../source/files.ts";
import { assetFilesOf, type AssetFiles } from "./assets.ts";
import { ENTRY_SUFFIX, ISLAND_ENTRY, STYLE_ENTRY } from "./browser-plugin.ts";
import { APP_ENTRY, BUILT_LIST, RUN_ENTRY, SERVER_ENTRY } from "./manifest.ts";
import { NativePackages } from "./native-packages.ts";
import { writePublicFolder } from "./public-folder.ts";
import { workerSocketOf } from "./worker-socket.ts";

const ASSET_FOLDER = ASSET_PATH.slice(1, -1);

const CONFIG: UserConfig = {
  builder: {},
  build: { assetsDir: ASSET_FOLDER, assetsInlineLimit: 0, copyPublicDir: false },
  // Files in the browser name each other by relative URLs, which hold wherever the app is mounted.
  experimental: {
    renderBuiltUrl: (file, { ssr }) => (ssr ? `/${file}` : { relative: true }),
  },
  environments: {
    ssr: {
      resolve: { noExternal: true },
      build: {
        emitAssets: true,
        sourcemap: true,
        target: "node20",
        rolldownOptions: {
          input: { server: SERVER_ENTRY, app: APP_ENTRY, run: RUN_ENTRY },
          external: [BUILT_LIST, /^cloudflare:/],
          makeAbsoluteExternalsRelative: false,
          // Only its parser is used. The rest asks for the machine's name as it loads, which Deno must be told to allow.
          treeshake: { moduleSideEffects: [{ test: /[\\/]node_modules[\\/]formidable[\\/]/, sideEffects: false }] },
          // Compiling pages is most of any build, which is no cause for a warning.
          checks: { bundlerTimings: false },
          // Errors and XML name classes, and a bundler renames those that share a name.
          output: {
            entryFileNames: "[name].js",
            chunkFileNames: "chunks/[name]-[hash].js",
            // A Worker's modules may have no URL, and CommonJS packages get their `require` from it.
            banner: 'import.meta.url ??= "file:///bundle/app.js";',
            keepNames: true,
            sourcemapExcludeSources: true,
          },
        },
      },
    },
    client: { build: { emptyOutDir: false, modulePreload: { polyfill: false } } },
  },
};

function stylesOf(chunk: Rolldown.OutputChunk, bundle: Rolldown.OutputBundle, seen = new Set<string>()): string[] {
  const imported = chunk.imports
    .filter((name) => !seen.has(name) && seen.add(name))
    .flatMap((name) => (bundle[name] as Rolldown.OutputChunk | undefined) ?? []);
  return [...imported.flatMap((other) => stylesOf(other, bundle, seen)), ...(chunk.viteMetadata?.importedCss ?? [])];
}

/** A built server pays for hosts/node/own-context.ts only if its code has this. */
const ENTERS_CONTEXT = /[."']enterWith\b/;

export function buildPlugin(compiler: () => Compiler): Plugin {
  const wanted = new Map<string, AssetFiles>();
  const islands: string[] = [];
  /** By the id of each browser entry. */
  const built = new Map<string, Assets>();
  let entersContexts = false;
  const natives = lazy(() => new NativePackages(compiler().project.root));
  const relative = (file: string) => compiler().project.relative(file);
  const entryOf = (prefix: string, file: string) => prefix + encodeURIComponent(relative(file)) + ENTRY_SUFFIX;

  async function buildBrowserFiles(builder: ViteBuilder): Promise<void> {
    const entries = new Map<string, string>(islands.map((file) => [entryOf(ISLAND_ENTRY, file), file]));
    for (const { styles, scripts } of wanted.values()) {
      for (const file of styles) entries.set(entryOf(STYLE_ENTRY, file), file);
      for (const file of scripts) entries.set(file, file);
    }
    const input: Record<string, string> = {};
    for (const [id, file] of entries) {
      let name = basename(file).split(".")[0]!.replace(/\W/g, "") || "file";
      while (name in input) name += "_";
      input[name] = id;
    }
    const client = builder.environments.client!;
    client.config.build.rolldownOptions.input = input;
    if (entries.size > 0) await builder.build(client);
    else client.isBuilt = true;
  }

  function assetList(): object {
    const assetsOf = ({ styles, scripts }: AssetFiles): Assets => {
      const made = [...styles.map((file) => entryOf(STYLE_ENTRY, file)), ...scripts].flatMap(
        (id) => built.get(id) ?? [],
      );
      return { styles: made.flatMap((assets) => assets.styles), scripts: made.flatMap((assets) => assets.scripts) };
    };
    return {
      assets: Object.fromEntries(Array.from(wanted, ([file, files]) => [relative(file), assetsOf(files)])),
      islands: Object.fromEntries(
        islands.map((file) => [relative(file), built.get(entryOf(ISLAND_ENTRY, file))!.scripts[0]]),
      ),
    };
  }

  return {
    name: "pagebind:build",
    apply: "build",
    enforce: "pre",
    sharedDuringBuild: true,
    config: () => CONFIG,
    resolveId: {
      filter: { id: /^[\w@][^:]*$/ },
      async handler(source, importer, options) {
        if (this.environment.name !== "ssr" || source.startsWith("pagebind")) return undefined;
        const resolved = await this.resolve(source, importer, options);
        if (resolved && source === "pg-cloudflare") return workerSocketOf(resolved.id) ?? resolved;
        if (!resolved || !natives().includes(resolved.id)) return resolved;
        if (!natives().isVisible(source))
          this.warn(`${source} has native code, and the build will not find it. Add it to the app's own dependencies.`);
        return { id: source, external: true };
      },
    },
    buildEnd(error) {
      if (this.environment.name !== "ssr" || error) return;
      for (const file of new Set(compiler().list.pages.flatMap(({ path, layouts }) => [path, ...layouts]))) {
        wanted.set(
          file,
          assetFilesOf(file, (id) => this.getModuleInfo(id)?.importedIds ?? []),
        );
      }
      islands.push(...[...this.getModuleIds()].filter(isIsland).sort());
    },
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        for (const chunk of Object.values(bundle)) {
          if (chunk.type !== "chunk") continue;
          if (this.environment.name === "ssr") entersContexts ||= ENTERS_CONTEXT.test(chunk.code);
          // The server's bundle holds the styles of all pages together, which no page should load.
          if (this.environment.name === "ssr")
            for (const name of chunk.viteMetadata?.importedCss ?? []) delete bundle[name];
          if (this.environment.name === "ssr" || !chunk.isEntry) continue;
          const id = chunk.facadeModuleId!.replace("\0", "");
          const isStyle = id.startsWith(STYLE_ENTRY);
          built.set(id, {
            styles: stylesOf(chunk, bundle).map((name) => `/${name}`),
            scripts: isStyle ? [] : [`/${chunk.fileName}`],
          });
          if (isStyle) delete bundle[chunk.fileName];
        }
      },
    },
    async buildApp(builder) {
      const server = builder.environments.ssr!;
      await builder.build(server);
      await buildBrowserFiles(builder);
      const { root, publicDir, build } = server.config;
      const folder = resolve(root, build.outDir);
      const files = writePublicFolder(folder, publicDir);
      writeFileSync(
        join(folder, BUILT_LIST),
        `export default ${JSON.stringify({ ...assetList(), files, entersContexts })};\n`,
      );
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
      compiler().project.close();
    },
  };
}
