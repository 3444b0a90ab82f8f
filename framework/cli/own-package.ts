import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const OWN_FOLDER = fileURLToPath(new URL("../..", import.meta.url));

export const ownPackage = JSON.parse(readFileSync(join(OWN_FOLDER, "package.json"), "utf8")) as {
  version: string;
  peerDependencies: Record<string, string>;
  devDependencies: Record<string, string>;
};
