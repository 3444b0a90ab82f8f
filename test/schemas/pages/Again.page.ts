import { BindProperty, Validate } from "pagebind";
import { z } from "zod";
import { EchoPage } from "./_echo.ts";

const plain = z.object({ name: z.string().trim().min(2), guests: z.number().min(1) });
const converting = plain.extend({ words: z.string().transform((text) => text.split(",")) });

export default class AgainModel extends EchoPage {
  @BindProperty({ handlers: ["Plain"] }) @Validate(plain) Plain!: z.infer<typeof plain>;
  @BindProperty({ handlers: ["Converting"] }) @Validate(converting) Converting!: z.infer<typeof converting>;

  async onPostPlain(set: number) {
    this.Plain.guests = set;
    await this.tryValidateModel(this.Plain);
    return this.echo(this.Plain);
  }
  async onPostConverting(set: number) {
    this.Converting.guests = set;
    await this.tryValidateModel(this.Converting);
    return this.echo(this.Converting);
  }
}
