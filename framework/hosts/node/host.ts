import { createHash } from "node:crypto";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Host } from "../../server/app/host.ts";
import type { FileFinder } from "../../server/routing/files.ts";
import { FolderStore } from "./folder-store.ts";
import { TempFolder } from "./temp-folder.ts";

function keptUploadFolder(): string {
  const app = createHash("sha256").update(process.cwd()).digest("hex").slice(0, 12);
  return process.env.PAGEBIND_UPLOADS || join(tmpdir(), `pagebind-kept-${app}`);
}

export function nodeHost(secret: string | undefined, files: FileFinder): Host {
  return {
    secret,
    files,
    newUploadFolder: () => new TempFolder(),
    keptUploadStore: (maxBytes) => new FolderStore(keptUploadFolder(), maxBytes),
  };
}
