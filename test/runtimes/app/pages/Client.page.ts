import { IgnoreAntiforgeryToken, PageModel } from "pagebind";
import { clientAddress } from "./_address.ts";
import { Started } from "./_started.ts";

@IgnoreAntiforgeryToken
export default class ClientModel extends PageModel {
  constructor(private readonly started: Started) {
    super();
  }

  onGet() {
    return { started: this.started.id };
  }

  async onPost(text: string) {
    return { text, address: await clientAddress(this.httpContext.hono) };
  }
}
