import { defineApp, type UploadStore } from "pagebind";
import { clientAddress } from "./_address.ts";
import { Started } from "./_started.ts";

const kept = new Map<string, ArrayBuffer>();
const store: UploadStore = {
  put: async (id, content) => Boolean(kept.set(id, await new Response(content).arrayBuffer())),
  get: async (id) => (kept.has(id) ? new Response(kept.get(id)).body! : undefined),
  delete: async (id) => void kept.delete(id),
};

export default defineApp({
  services: (services) => services.addSingleton(Started, () => Started.slowly()),
  middleware(hono) {
    hono.post("/Client", async (context, next) => {
      context.header("x-client", await clientAddress(context));
      await next();
    });
  },
  keptUploads: globalThis.navigator?.userAgent === "Cloudflare-Workers" ? { store } : {},
  limits: { maxRequestBodySize: 3_000_000 },
  authentication: { loginPage: "/SignIn" },
});
