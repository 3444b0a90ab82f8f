import type { FormFile } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Attachment } from "../_models.ts";

export default class FilesModel extends EchoPage {
  onPost(photo?: FormFile, title?: string) {
    return this.echo({ photo, title });
  }
  onPostMust(photo: FormFile) {
    return this.echo({ photo });
  }
  onPostMany(photos: FormFile[]) {
    return this.echo(photos);
  }
  onPostNested(attachment: Attachment) {
    return this.echo(attachment);
  }
  onPostRows(rows: Attachment[]) {
    return this.echo(rows);
  }
}
