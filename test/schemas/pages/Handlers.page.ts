import { type } from "arktype";
import { Display, FormFile, FromBody, Range, Required, Validate, type int } from "pagebind";
import * as v from "valibot";
import { z } from "zod";
import { EchoPage } from "./_echo.ts";

const search = z.object({
  page: z.coerce.number().int().min(1).default(1),
  sort: z.enum(["name", "date"]).catch("date"),
  from: z.coerce.date().optional(),
  exact: z.stringbool().optional(),
  ids: z.preprocess((text) => (typeof text === "string" ? text.split(",") : []), z.array(z.string())),
});
const account = z
  .object({
    name: z
      .string()
      .min(1)
      .refine(async (name) => name !== "root", "That name is taken."),
    email: z.email("Enter your address."),
    age: z.number("Enter a number."),
    height: z.number().optional(),
    password: z.string(),
    again: z.string(),
  })
  .refine(({ password, again }) => password === again, { path: ["again"], message: "They differ." });
const tree = z.object({
  name: z.string().trim().min(2),
  get children() {
    return z.array(tree);
  },
});
const renamed = z
  .object({ first: z.string(), last: z.string() })
  .transform(({ first, last }) => ({ name: `${first} ${last}` }));
const upload = z.object({
  photo: z.instanceof(FormFile).refine(({ size }) => size < 4, "Too large."),
  more: z.array(z.instanceof(FormFile)),
});
const document = z.object({
  role: z.enum(["admin", "guest"]).default("guest"),
  note: z.string().nullable(),
  tags: z.array(z.string().toUpperCase()),
  terms: z.literal(true),
});
const valibot = v.objectAsync({
  name: v.pipeAsync(
    v.string(),
    v.nonEmpty(),
    v.checkAsync(async (name) => name !== "root", "That name is taken."),
  ),
  size: v.fallback(v.number(), 3),
  news: v.optional(
    v.pipe(
      v.unknown(),
      v.transform((text) => text === "on"),
    ),
  ),
});
const arktype = type({ name: "string > 0", "nickname?": "string", size: "number = 3", price: "string.numeric.parse" });

class Named {
  @Display({ name: "Full name" }) name = "";
  @Range(1, 5) stars: int = 1;
}
class Wider {
  name = "";
  note?: string;
}
class Row {
  @Required @Validate(z.string().trim().toUpperCase()) Code = "";
}
const options = z.object({ theme: z.string().trim(), size: z.number().default(1) });
class Stored {
  @Validate(z.enum(["admin", "guest"]).default("guest")) Role = "admin";
  @Validate(z.string().transform((text) => text.split(","))) Words = ["a"];
  @Validate(options) Options = { theme: "light", size: 7 };
}
const named = z.object({ name: z.string().trim().min(1), stars: z.coerce.number() });

export default class HandlersModel extends EchoPage {
  onGetSearch(@Validate(search) input: z.infer<typeof search>) {
    return this.echo(input);
  }
  onGetPage(@Validate(z.number().min(1).catch(1)) page: number, @Validate(z.string().trim().min(2)) q?: string) {
    return this.echo({ page, q });
  }
  onPostAccount(@Validate(account) input: z.infer<typeof account>) {
    return this.echo(input);
  }
  onPostTree(@Validate(tree) input: z.infer<typeof tree>) {
    return this.echo(input);
  }
  onPostRenamed(@Validate(renamed) input: z.infer<typeof renamed>) {
    return this.echo(input);
  }
  onPostUpload(@Validate(upload) input: z.infer<typeof upload>) {
    return this.echo([input.photo, ...input.more].map((file) => file?.name));
  }
  onPostDocument(@FromBody @Validate(document) input: z.infer<typeof document>) {
    return this.echo(input);
  }
  onPostValibot(@Validate(valibot) input: v.InferOutput<typeof valibot>) {
    return this.echo(input);
  }
  onPostArktype(@Validate(arktype) input: typeof arktype.infer) {
    return this.echo(input);
  }
  onPostClass(@Validate(named) input: Named) {
    return this.echo(input);
  }
  onPostWider(@Validate(named.pick({ name: true })) input: Wider) {
    return this.echo({ ...input });
  }
  onPostUnfit(@Validate(z.string().min(2).transform(Number)) code: string) {
    return this.echo(code);
  }
  async onPostUpdate() {
    const stored = new Stored();
    await this.tryUpdateModel(stored);
    return this.echo({ ...stored });
  }
  onPostRows(rows: Row[]) {
    return this.echo(rows.map(({ Code }) => Code));
  }
}
