import { BindProperty, PageModel, Required, Validate, When, json, type Temporal, type int } from "pagebind";
import { z } from "zod";
import { Person } from "./_models.ts";

class Musts {
  @Required Count!: int;
  @Required Day!: Temporal.PlainDate;
  @Required Size!: "small" | "large";
  @Required Prices!: Record<string, int>;
  @Required Given: int = 0;
}

class Answering {
  Answer = "";

  validate() {
    return JSON.parse(this.Answer);
  }
}

const converting = z.object({ email: z.email(), topics: z.string().transform((text) => text.split(",")) });
const plain = z.object({ email: z.email(), age: z.number() });
const card = z.object({ short: z.string().max(5), long: z.string() });
const address = z.object({ country: z.string().toUpperCase(), zip: z.string().optional() });

class Address {
  country = "";
  @When<Address>(({ country }) => country === "US") @Required zip?: string;
}

type Order = { isGift: false } | { isGift: true; recipient: string };

export default class RulesModel extends PageModel {
  #answer(value?: unknown) {
    return json(this.modelState.isValid ? { value } : Object.keys(this.modelState.errors));
  }

  onPostMusts(musts: Musts, @Required guests: int) {
    return this.#answer([musts.Given, guests]);
  }

  onPostAnswering(model: Answering) {
    return this.#answer(model.Answer);
  }

  onPostPeople(people: Person[], counts: Map<int, int>) {
    return this.#answer([people.map(({ Name }) => Name), counts.size]);
  }

  onPostCard(@Validate(card) input: z.infer<typeof card>) {
    return this.#answer(input);
  }

  onPostAddress(@Validate(address) input: Address) {
    return this.#answer(input);
  }

  onPostOrder(order: Order) {
    return this.#answer(order);
  }

  @BindProperty({ handlers: ["Converting"] }) @Validate(converting) Converting!: z.infer<typeof converting>;
  @BindProperty({ handlers: ["Plain"] }) @Validate(plain) Plain!: z.infer<typeof plain>;

  async onPostConverting() {
    this.modelState.clear();
    await this.tryValidateModel(this.Converting);
    return this.#answer(this.Converting);
  }

  async onPostPlain() {
    this.modelState.clear();
    await this.tryValidateModel(this.Plain);
    return this.#answer(this.Plain);
  }
}
