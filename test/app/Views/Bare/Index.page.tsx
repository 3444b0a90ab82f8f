import { PageModel } from "pagebind";

export default class extends PageModel {
  static layout = null;
  render() {
    return <p>bare</p>;
  }
}
