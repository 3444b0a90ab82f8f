import { Api } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Kinds } from "../_kinds.ts";

@Api
export default class TypesApi extends EchoPage {
  onPut(input: Kinds): Kinds {
    this.echo(input);
    return input;
  }
}
