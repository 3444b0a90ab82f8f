import { Authorize, PageModel } from "pagebind";

export default class OpenModel extends PageModel {
  onGet() {
    return "open";
  }
  @Authorize onGetClosed() {
    return "closed";
  }
}
