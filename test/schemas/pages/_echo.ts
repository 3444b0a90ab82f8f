import { IgnoreAntiforgeryToken, PageModel } from "pagebind";
import { box } from "../box.ts";

@IgnoreAntiforgeryToken
export abstract class EchoPage extends PageModel {
  protected echo(seen: unknown) {
    Object.assign(box, { seen, errors: this.modelState.errors });
    return {};
  }
}
