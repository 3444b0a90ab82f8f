import { RequestLimits, file, type FormFile } from "pagebind";
import { EchoPage } from "./_models.ts";

interface Upload {
  Title?: string;
  Words?: Record<string, string>;
  Photo?: FormFile;
  Files: FormFile[];
  Rows: { File: FormFile }[];
}

const read = async (upload?: FormFile) => upload && { name: upload.name, text: await upload.text() };

export default class UploadModel extends EchoPage {
  async onPost({ Photo, Files, Rows, ...texts }: Upload) {
    const files = await Promise.all([...Files, ...Rows.map((row) => row.File)].map(read));
    return this.echo({ ...texts, Photo: await read(Photo), files });
  }

  onPostThrow(_upload: Upload) {
    throw new Error("The handler failed.");
  }
  onPostBack(photo: FormFile) {
    return file(photo);
  }

  async onPostSave(photo: FormFile, path: string) {
    await photo.saveAs(path);
    return this.echo(photo.size);
  }

  @RequestLimits({ maxRequestBodySize: 2000, multipartBodyLengthLimit: 100, valueCountLimit: 3 })
  onPostSmall(_upload: Upload) {
    return this.echo();
  }
}
