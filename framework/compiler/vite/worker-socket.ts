import { readFileSync } from "node:fs";

interface PackageJson {
  exports?: { "."?: { workerd?: { require?: string } } };
}

/**
 * On a Worker, pg connects through pg-cloudflare, which is empty without the export condition "workerd". One build serves
 * every runtime, so we cannot set that condition. We take this one package's real code, which pg uses only on a Worker.
 */
export function workerSocketOf(emptyFile: string): string | undefined {
  const folder = /.*\/pg-cloudflare/.exec(emptyFile)?.[0];
  const { exports } = (folder ? JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) : {}) as PackageJson;
  return exports?.["."]?.workerd?.require?.replace(".", () => folder!);
}
