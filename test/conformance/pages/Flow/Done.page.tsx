import { PageModel } from "pagebind";

export default class DoneModel extends PageModel {
  Message?: string;

  onGet() {
    this.Message = this.tempData.get<string>("Message");
  }
  onGetPeek() {
    this.Message = this.tempData.peek<string>("Message");
  }

  render() {
    return <output>{this.Message}</output>;
  }
}
