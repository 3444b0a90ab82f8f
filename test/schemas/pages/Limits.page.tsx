import { BindProperty, Validate } from "pagebind";
import type { z } from "zod";
import { EchoPage } from "./_echo.ts";
import { arktype, valibot, zod } from "./_limited.ts";

export default class LimitsModel extends EchoPage {
  @BindProperty @Validate(zod) zod!: z.infer<typeof zod>;
  @BindProperty @Validate(valibot) valibot!: z.infer<typeof zod>;
  @BindProperty @Validate(arktype) arktype!: typeof arktype.infer;

  onPost() {}
  render() {
    const fields = ["name", "age", "email", "code", "anyCase", "trimmed", "note", "tags[0]"];
    return (
      <form method="post">
        {["zod", "valibot", "arktype"].map((library) =>
          fields.map((field) => <input asp-for={`${library}.${field}`} />),
        )}
      </form>
    );
  }
}
