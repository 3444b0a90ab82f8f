// Left alone, Vite answers with the source of any file that a URL can be bent into naming. So it gets only the requests
// for what a build would send to browsers too. All the others are the app's.
import { posix } from "node:path";
import { isCSSRequest, type ViteDevServer } from "vite";
import { isServerOnly } from "../check/browser-boundary.ts";
import { isCode } from "../source/files.ts";
import { fileNamedBy, idNamedBy, isPrebundled, OWN_URLS, urlOfFile } from "./vite-internals.ts";

function decoded(path: string): string | undefined {
  try {
    return decodeURI(path);
  } catch {
    return undefined;
  }
}

export function isProxied(url: string, { proxy }: { proxy?: object }): boolean {
  const keys = Object.keys(proxy ?? {});
  return keys.some((key) => (key.startsWith("^") ? new RegExp(key).test(url) : url.startsWith(key)));
}

/** A module with no id is a file that a plugin merely watches, as Tailwind does all the source. */
function isImportedInBrowser(file: string, { environments }: ViteDevServer): boolean {
  return [...(environments.client.moduleGraph.getModulesByFile(file) ?? [])].some(({ id }) => id !== null);
}

/** With ?raw or ?inline the server gets the file's content, and no URL. The plain file is then watched, but never loaded. */
function isLinkedByServer(file: string, { environments }: ViteDevServer): boolean {
  const modules = [...(environments.ssr!.moduleGraph.getModulesByFile(file) ?? [])];
  return modules.some(({ url, transformResult }) => transformResult !== null && !/[?&](raw|inline)\b/.test(url));
}

/** What a style sheet names in url(), or a script in new URL(), is no module. */
function isLinkedInBrowser(file: string, { config, environments }: ViteDevServer): boolean {
  const url = config.base + urlOfFile(file, config).slice(1);
  const endings = [url, encodeURI(url)].flatMap((spelling) => Array.from(`"')?#`, (mark) => spelling + mark));
  const modules = [...environments.client.moduleGraph.idToModuleMap.values()];
  return modules.some(({ transformResult }) => endings.some((ending) => transformResult?.code.includes(ending)));
}

function isForBrowsers(file: string, server: ViteDevServer): boolean {
  if (isPrebundled(file, server.config) || isImportedInBrowser(file, server)) return true;
  const mayBeAsset = !isCode(file) && posix.extname(file) !== "";
  if (mayBeAsset && isLinkedInBrowser(file, server)) return true;
  const isAsset = mayBeAsset && (isCSSRequest(file) || server.config.assetsInclude(file));
  return isAsset && isLinkedByServer(file, server);
}

/** `offered` holds the URLs that pages have been told to load, and `folder` the pages. */
export function isForVite(url: string, server: ViteDevServer, offered: ReadonlySet<string>, folder: string): boolean {
  const { config, environments } = server;
  if (isProxied(url, config.server)) return true;
  if (!url.startsWith(config.base) || url.includes("#")) return false;
  const raw = url.split("?")[0]!.slice(config.base.length - 1);
  const path = decoded(raw);
  if (path === undefined) return false;
  if (OWN_URLS.includes(path) || offered.has(raw)) return true;
  const id = idNamedBy(path);
  if (id !== undefined) return environments.client.moduleGraph.idToModuleMap.has(id);
  const file = fileNamedBy(path, config);
  return posix.normalize(file) === file && !isServerOnly(file, folder) && isForBrowsers(file, server);
}
