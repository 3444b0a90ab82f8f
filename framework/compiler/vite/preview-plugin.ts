// `vite preview` runs the built app. Left alone, it would hand out dist/, the server's code included, as files.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "vite";
import { nodeListener } from "../../hosts/node/listen.ts";
import { isProxied } from "./dev-urls.ts";
import { developmentSecret } from "./development-secret.ts";

export function previewPlugin(): Plugin {
  return {
    name: "pagebind:preview",
    apply: (_, { isPreview }) => isPreview === true,
    async configurePreviewServer({ config, middlewares }) {
      const entry = resolve(config.root, config.build.outDir, "app.js");
      if (!existsSync(entry)) throw new Error(`There is no ${entry} to preview.\nRun "vite build" first.`);
      process.env.PAGEBIND_SECRET ??= developmentSecret(config.cacheDir);
      const { default: app } = (await import(pathToFileURL(entry).href)) as {
        default: { fetch: Parameters<typeof nodeListener>[0] };
      };
      const listener = nodeListener(app.fetch);
      middlewares.use((incoming, outgoing, next) => {
        if (isProxied(incoming.url!, config.preview)) return next();
        for (const [name, value] of Object.entries(config.preview.headers ?? {})) outgoing.setHeader(name, value!);
        void listener(incoming, outgoing);
      });
    },
  };
}
