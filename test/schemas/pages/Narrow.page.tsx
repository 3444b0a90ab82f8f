import { type } from "arktype";
import { BindProperty, EditorFor, FromBody, Validate } from "pagebind";
import * as v from "valibot";
import { z } from "zod";
import { EchoPage } from "./_echo.ts";
import { arktype, valibot, zod, type Team } from "./_wide.ts";

const demanding = z.object({ name: z.string().min(2), isAdmin: z.boolean(), role: z.string().default("guest") });
const twice = z
  .object({ password: z.string(), again: z.string() })
  .refine((both) => both.password === both.again, "They differ.");
const joined = z
  .object({ first: z.string(), middle: z.string().optional(), last: z.string() })
  .transform((parts) => ({ ...parts, name: Object.values(parts).join(" ") }));
const untyped = v.object({ name: v.pipe(v.string(), v.trim()), extra: v.optional(v.record(v.string(), v.any())) });
const untypedRows = type({ rows: type({ name: "string.trim", "meta?": "unknown" }).array() });
const loose = z.looseObject({ name: z.string().min(2) });

interface Named {
  name: string;
}

export default class NarrowModel extends EchoPage {
  @BindProperty({ handlers: [""] }) @Validate(zod.pick({ role: true, lead: true })) Input!: Pick<Team, "lead">;

  onPostZod(@Validate(zod) input: Team) {
    return this.echo(input);
  }
  onPostValibot(@Validate(valibot) input: Team) {
    return this.echo(input);
  }
  onPostArktype(@Validate(arktype) input: Team) {
    return this.echo(input);
  }
  onPostDocument(@FromBody @Validate(zod) input: Pick<Team, "lead">) {
    return this.echo(input);
  }
  onPostDemanding(@Validate(demanding) input: Named) {
    return this.echo(input);
  }
  onPostDraft(@Validate(demanding) input: Named) {
    this.modelState.clear();
    return this.echo({ ...input });
  }
  onPostTwice(@Validate(twice) input: { password: string }) {
    return this.echo(input);
  }
  onPostJoined(@Validate(joined) input: Named) {
    return this.echo(input);
  }
  onPostUntyped(@Validate(untyped) input: Named) {
    return this.echo(input);
  }
  onPostUntypedRows(@Validate(untypedRows) input: { rows: Named[] }) {
    return this.echo(input);
  }
  onPostLoose(@Validate(loose) input: Named) {
    return this.echo(input);
  }
  render() {
    return (
      <form method="post">
        <EditorFor asp-for={this.Input} />
      </form>
    );
  }
}
