import { Hono, type Context, type HonoRequest } from "hono";
import { cloneRawRequest } from "hono/request";
import { PatternRouter } from "hono/router/pattern-router";
import { SAFE_PREFIX } from "../routing/address.ts";
import { pathSegments } from "../routing/url-path.ts";
import { MOUNT, type Bindings, type Mount } from "./bindings.ts";
import { isKeptAsText, outerRoutePath } from "./hono-internals.ts";
import { takeHeaders } from "./response.ts";
import { envWith, standsFor } from "./stand-ins.ts";
import type { Fetcher } from "./web-app.ts";

/** What `mount()` took off the front of the path, told from the URL that Node received. */
function strippedBase(url: string, bindings: unknown): string {
  const received = (bindings as { incoming?: { url?: string } } | undefined)?.incoming?.url;
  if (!received) return "";
  const whole = new URL(received.startsWith("/") ? new URL(url).origin + received : received).pathname;
  const [all, own] = [pathSegments(whole), pathSegments(new URL(url).pathname)];
  const depth = all.length - own.length;
  const base = whole.split("/", Math.max(0, depth + 1)).join("/");
  return SAFE_PREFIX.test(base) && own.every((text, i) => text === all[depth + i]) ? base : "";
}

/** The outer app's request, with its body again if middleware there has read that. */
async function unread(req: HonoRequest): Promise<Request> {
  if (isKeptAsText(req) && (await req.text()).includes("\ufffd")) {
    const length = new TextEncoder().encode(await req.text()).length;
    if (String(length) !== req.header("content-length"))
      throw new Error("The outer app read a body as text, and so lost bytes of it. Use c.req.arrayBuffer() first.");
  }
  return standsFor(await cloneRawRequest(req), req.raw);
}

async function serveRouted(app: Fetcher, context: Context): Promise<Response> {
  const { req } = context;
  const depth = outerRoutePath(context).split("/").length - 1;
  const base = new URL(req.url).pathname.split("/", depth).join("/");
  const request = req.raw.bodyUsed ? await unread(req) : req.raw;
  const mount: Mount = { base, isInUrl: true, context };
  const answer = await app.fetch(request, envWith(context.env, { [MOUNT]: mount }), executionOf(context));

  const response = new Response((mount.whole ?? answer).body, answer);
  // Pages and files have taken them already, and the app's own routes have not.
  takeHeaders(response.headers, context);
  // If the outer app has made a response already, Hono would lay that one's headers over these.
  context.res = undefined;
  return (context.res = response);
}

function executionOf(context: Context): Context["executionCtx"] | undefined {
  try {
    return context.executionCtx;
  } catch {
    // Hono throws where the runtime has none.
    return undefined;
  }
}

/** What `dist/app.js` exports: a Hono app, for `route()`, whose own `fetch` serves it alone or under `mount()`. */
export function mountable(app: Fetcher): Hono {
  const hono = new Hono({ router: new PatternRouter() });
  hono.all("*", (context) => serveRouted(app, context));
  // What goes wrong outside the app itself is for the outer app's onError.
  hono.onError((error) => {
    throw error;
  });
  // Callers may count on a promise.
  hono.fetch = async (request, env, execution) => {
    const base = strippedBase(request.url, env);
    return app.fetch(
      request,
      base ? envWith(env as object, { [MOUNT]: { base, isInUrl: false } }) : (env as Bindings),
      execution,
    );
  };
  return hono;
}
