import { BindProperty, Validate } from "pagebind";
import type * as v from "valibot";
import type { z } from "zod";
import { EchoPage } from "./_echo.ts";
import { ACCEPTED, arktype, valibot, zod } from "./_lenient.ts";

export default class LenientModel extends EchoPage {
  @BindProperty @Validate(zod) zod!: z.infer<typeof zod>;
  @BindProperty @Validate(valibot) valibot!: v.InferOutput<typeof valibot>;
  @BindProperty @Validate(arktype) arktype!: typeof arktype.infer;

  onPost() {
    return this.echo("saved");
  }
  render() {
    return (
      <form method="post">
        {Object.keys(ACCEPTED).map((name) => (
          <input asp-for={`${name}`} />
        ))}
      </form>
    );
  }
}
