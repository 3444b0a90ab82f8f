import * as v from "valibot";
import { z } from "zod";
import {
  AllowedValues,
  FileExtensions,
  MaxFileSize,
  Range,
  Required,
  Validate,
  type Decimal,
  type FormFile,
  type Temporal,
  type int,
} from "pagebind";
import { Colour, EchoPage } from "./_models.ts";
import { Greeter } from "./_services.ts";

@Validate((span: Span) => span.From <= span.To, { errorMessage: "From comes first." })
class Span {
  From: int = 0;
  To: int = 0;
}

class Checked {
  @Validate(z.string().startsWith("SKU-", "Begin with SKU-.")) Zod?: string;
  @Validate(
    v.pipeAsync(
      v.string(),
      v.checkAsync(async (text) => text !== "taken", "Taken."),
    ),
  )
  Valibot?: string;
  @Validate(z.object({ Tags: z.array(z.string().min(2, "Too short.")) })) Nested?: { Tags: string[] };
  @Validate(async (name: string, { httpContext }) =>
    name === "x" ? `${httpContext.services.get(Greeter).greet()}, no.` : undefined,
  )
  Own?: string;
  @Range("2020-01-01", "2020-12-31") Day?: Temporal.PlainDate;
  @Range(1, Infinity) Money?: Decimal;
  @Range(0, 9007199254740992) Long?: bigint;
  @AllowedValues([Colour.Red, Colour.Blue]) Colour?: Colour;
  @FileExtensions(["png"]) @MaxFileSize(3) Files: FormFile[] = [];
  Span?: Span;

  async *validate() {
    if (this.Own === "whole") yield { message: "Not as a whole." };
  }
}

export default class RulesModel extends EchoPage {
  onPost(_input: Checked) {
    return this.echo();
  }
  onPostList(@Required picks: int[]) {
    return this.echo(picks);
  }
}
