import { Api, Validate } from "pagebind";
import { EchoPage } from "../_echo.ts";
import { arktype, valibot, zod, type Team } from "../_wide.ts";

@Api
export default class NarrowApi extends EchoPage {
  onPut(@Validate(zod) input: Team) {
    return this.echo(input);
  }
  onPatch(@Validate(valibot) input: Team) {
    return this.echo(input);
  }
  onPost(@Validate(arktype) input: Team) {
    return this.echo(input);
  }
}
