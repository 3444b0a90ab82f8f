import { openAsBlob } from "node:fs";
import { PageModel, file, type FormFile } from "pagebind";

const TEXT = "é23456789";

export default class DownloadModel extends PageModel {
  async onGet(kind: string, path = "", etag?: string) {
    if (etag) this.httpContext.hono.header("etag", etag);
    if (kind === "disk") return file(await openAsBlob(path));
    if (kind === "stream") return file(new Blob([TEXT]).stream());
    return file(kind === "blob" ? new Blob([TEXT]) : kind === "bytes" ? Buffer.from(TEXT) : TEXT);
  }

  onPost(sent: FormFile) {
    return file(sent);
  }
}
