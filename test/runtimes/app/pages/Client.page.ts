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

  onPost(text: string) {
    return { text, address: clientAddress(this.httpContext.hono) };
  }
}
