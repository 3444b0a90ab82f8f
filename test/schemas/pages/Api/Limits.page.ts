import { Api, Validate } from "pagebind";
import type { z } from "zod";
import { EchoPage } from "../_echo.ts";
import { arktype, valibot, zod } from "../_limited.ts";

@Api
export default class LimitsApi extends EchoPage {
  onPut(@Validate(zod) input: z.infer<typeof zod>) {
    return this.echo(input);
  }
  onPatch(@Validate(valibot) input: z.infer<typeof zod>) {
    return this.echo(input);
  }
  onPost(@Validate(arktype) input: typeof arktype.infer) {
    return this.echo(input);
  }
}
