import { PageModel, file } from "pagebind";

export default class SlowModel extends PageModel {
  async onGet() {
    console.log("A slow handler has begun.");
    await new Promise((resolve) => setTimeout(resolve, 500));
    return file(new Uint8Array(20_000_000));
  }
}
