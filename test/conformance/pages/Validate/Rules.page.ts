import { Range, Required, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Musts, Rules, Stay } from "../_models.ts";

// A parameter's name is its prefix, so these names matter though they are never read.
/* oxlint-disable no-unused-vars */
export default class RulesModel extends EchoPage {
  onPost(input: Rules) {
    return this.echo();
  }
  onPostMusts(input: Musts) {
    return this.echo();
  }
  onPostStay(stay: Stay) {
    return this.echo();
  }
  onPostStays(stays: Stay[]) {
    return this.echo();
  }
  onGet(@Range(1, 50) size?: int, @Required term?: string) {
    return this.echo();
  }
}
