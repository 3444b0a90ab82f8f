// `vite dev` serves public/ as it is on the disk, and a built app as it was at the build. A handler that saves there
// would work until it is deployed.
import type { IncomingMessage, ServerResponse } from "node:http";
import { isAbsolute, relative } from "node:path";
import type { ViteDevServer } from "vite";

/** How long after an answer the watcher may still report what was written for it, in milliseconds. */
const WATCHER_DELAY = 1000;

/** Gives the function to tell of each request to the app. A file that appears during a post is taken for the app's. */
export function warnOfPublicWrites({
  watcher,
  config: { root, publicDir, logger },
}: ViteDevServer): (incoming: IncomingMessage, outgoing: ServerResponse) => void {
  let posts = 0;
  const check = (file: string): void => {
    const inside = relative(publicDir, file);
    if (posts === 0 || !publicDir || inside.startsWith("..") || isAbsolute(inside)) return;
    logger.warn(
      `${relative(root, file)} was written during a request. A built app will not serve it: it has only the files ` +
        `that ${relative(root, publicDir)}/ held at the build.\n` +
        "Save uploads in a folder of their own or in a store, and send them from a page with file().",
    );
  };
  watcher.on("add", check).on("change", check);
  return ({ method }, outgoing) => {
    if (method === "GET" || method === "HEAD") return;
    posts++;
    outgoing.once("close", () => setTimeout(() => posts--, WATCHER_DELAY).unref());
  };
}
