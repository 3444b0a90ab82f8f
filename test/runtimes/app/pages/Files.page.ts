import { IgnoreAntiforgeryToken, PageModel, file, type FormFile } from "pagebind";

@IgnoreAntiforgeryToken
export default class FilesModel extends PageModel {
  /** Spoils what a first reading gave, and answers with a second. */
  async onPost(sent: FormFile) {
    for await (const chunk of sent.stream()) chunk.fill(0);
    return file(sent.stream());
  }

  async onPostSave(sent: FormFile) {
    await sent.saveAs("saved/file");
    return { saved: true };
  }
}
