import { Api, PageModel, type FormFile } from "pagebind";

@Api
export default class AttachedModel extends PageModel {
  onPost(note: { Text: string; Scan?: FormFile }) {
    return { Text: note.Text };
  }
}
