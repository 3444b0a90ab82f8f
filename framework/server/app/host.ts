import type { UploadFolder } from "../input/upload-folder.ts";
import type { FileFinder } from "../routing/files.ts";
import type { UploadStore } from "../security/upload-store.ts";

/** What an app needs from the runtime under it. The server itself opens no socket and no file. */
export interface Host {
  /** PAGEBIND_SECRET. */
  readonly secret: string | undefined;
  readonly files: FileFinder;
  newUploadFolder(): UploadFolder;
  /** For an app whose settings name no store. */
  keptUploadStore(maxBytes: number): UploadStore;
}
