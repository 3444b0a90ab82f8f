import { IgnoreAntiforgeryToken, PageModel, Route, content, type int } from "pagebind";

@IgnoreAntiforgeryToken
@Route("{handler?}")
export default class NamedModel extends PageModel {
  onGet() {
    return content("get");
  }
  onGetExport() {
    return "get export";
  }
  onPost() {
    return "post";
  }
  onPostRemove(id: int) {
    return `post remove ${id}`;
  }
  onPostSaveDraft() {
    return new Response("post save draft");
  }
  async onPostSendAsync() {
    return await Promise.resolve("post send");
  }
  onPut() {
    return "put";
  }
  onDelete() {
    return "delete";
  }
}
