// Cloudflare's workerd. It has no disk, and allows I/O, timers and random values only inside a request.
import type { Host } from "../../server/app/host.ts";
import type { PagePlan } from "../../server/app/plan.ts";
import type { Site } from "../../server/app/site.ts";
import { prepareSite, startSite, type Manifest } from "../../server/http/start-app.ts";
import type { Fetcher, WebApp } from "../../server/http/web-app.ts";
import type { UploadStore } from "../../server/security/upload-store.ts";
import { boundFiles, type AssetsBinding, type FileList } from "./bound-files.ts";
import { MemoryFolder } from "./memory-folder.ts";

interface Environment {
  readonly PAGEBIND_SECRET?: string;
  readonly ASSETS?: AssetsBinding;
}

const NO_STORE = "A Worker has no disk to keep uploads on. Set keptUploads.store in _app.ts, as to an R2 bucket.";

/** Only a post that is put aside for a sign-in gets this far without a store. */
const ALWAYS_FULL: UploadStore = { put: async () => false, get: async () => undefined, delete: async () => {} };

function workerHost(files: FileList): Host {
  // An import of this module would stop every other runtime's bundler.
  const { env } = process.getBuiltinModule("cloudflare:workers") as { env: Environment };
  return {
    secret: env.PAGEBIND_SECRET,
    files: boundFiles(files, env.ASSETS),
    newUploadFolder: () => new MemoryFolder(),
    keptUploadStore: () => ALWAYS_FULL,
  };
}

function keepsUploads({ handlers, commandsOnly }: PagePlan): boolean {
  const all = [commandsOnly, ...[...handlers.values()].flatMap((byName) => [...byName.values()])];
  return all.some((handler) => handler.keepsUploads);
}

/** Cloudflare would compress a part of a text file, whose Content-Range counts plain bytes. */
function withPartLeftPlain(response: Response): Response {
  if (response.status !== 206 || response.headers.has("content-encoding")) return response;
  const plain = new Response(response.body, response);
  plain.headers.set("content-encoding", "identity");
  plain.headers.append("cache-control", "no-transform");
  return plain;
}

/** The first request starts the services, whose factories may need I/O. If they fail, the next one tries again. */
function startedByRequest(site: Site, base: string): Fetcher {
  let starting: Promise<WebApp | undefined> | undefined;
  const giveUp = async (error: unknown): Promise<undefined> => {
    site.app.logger.error(error);
    await site.app.stop();
    starting = undefined;
  };
  return {
    async fetch(request, env, execution) {
      if (!starting) {
        starting = startSite(site, base).catch(giveUp);
        // Other requests wait for it too, so it must go on if this one's client hangs up.
        execution?.waitUntil(starting);
      }
      const app = await starting;
      if (!app) return new Response("Internal Server Error", { status: 500 });
      return withPartLeftPlain(await app.fetch(request, env, execution));
    },
  };
}

/** Checks now all that takes no I/O, so that a Worker that lacks something is not deployed. */
export async function startWorker(manifest: Manifest, files: FileList): Promise<Fetcher> {
  const site = await prepareSite(manifest, workerHost(files));
  const keeper = manifest.settings.keptUploads?.store ? undefined : (await site.plans()).find(keepsUploads);
  if (keeper) throw new Error(`${keeper.entry.file} has a @KeepUpload. ${NO_STORE}`);
  return startedByRequest(site, manifest.base);
}
