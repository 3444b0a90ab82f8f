import {
  Bind,
  BindProperty,
  FromBody,
  FromHeader,
  FromQuery,
  FromRoute,
  ModelBinder,
  Required,
  Route,
  type BindingContext,
  type FormCollection,
  type int,
} from "pagebind";
import { EchoPage, Row, type Colour, type Payment, type Values } from "./_models.ts";
import type { Greeter } from "./_services.ts";

interface Box<T> {
  Item: T;
  Items: T[];
}

class Animal {
  Legs: int = 4;
}
class Dog extends Animal {
  Name = "Rex";
  private mood = "fine";
  get Bark() {
    return `${this.Name}, ${this.mood}`;
  }
}

class Reading {
  constructor(
    readonly Unit: string,
    readonly Amount: number = 1,
  ) {}
}

class Everywhere {
  @FromRoute Id?: int;
  @FromQuery({ name: "q" }) Search?: string;
  @FromHeader({ name: "X-Tenant" }) Tenant?: string;
  Name?: string;
}

class Greeting {
  constructor(private greeter: Greeter) {}
  async bind({ text }: BindingContext) {
    await new Promise((resolve) => setTimeout(resolve, 1));
    return text && `${this.greeter.greet()}, ${text}`;
  }
}

@ModelBinder(async ({ text, fail }) => (text === "bad" ? fail("Not that.") : Object.assign(new Slug(), { text })))
class Slug {
  text?: string;
}

class Span {
  @Required Title = "none";
  From: int = 7;
  To: int = 9;
  Budget: int | null = 5;
  get Length() {
    return this.To - this.From;
  }
  *validate() {
    if (this.Length < 0) yield "Backwards.";
  }
}

const SHARED = { Text: "shared", Tags: ["a"] };

@Route("{id:int?}")
export default class BindModel extends EchoPage {
  @BindProperty({ handlers: ["Shared"] }) Shared: Values = SHARED;

  onGet(values: Values) {
    return this.echo(values);
  }
  onPost(values: Values) {
    return this.echo(values);
  }
  onPostBody(@FromBody values: Values) {
    return this.echo(values);
  }
  onPostReturn(@FromBody values: Values) {
    return values;
  }
  onPostRows(rows: Row[]) {
    return this.echo(rows);
  }
  onPostCount(rows: Row[]) {
    return { rows: rows.length, errors: Object.keys(this.modelState.errors).length };
  }
  onPostBodyRows(@FromBody rows: Row[]) {
    return this.modelState.isValid ? rows : this.echo();
  }
  onPostIncluded(@FromBody @Bind({ include: ["Name"] }) row: Row) {
    return this.echo(row);
  }
  onPostNamed(@FromBody({ name: "count" }) count: int, @FromBody({ name: "row" }) row: Row) {
    return this.echo({ count, row });
  }
  onPostGeneric(box: Box<Box<int>>) {
    return this.echo(box);
  }
  onPostPicked(row: Pick<Row, "Quantity">, other: Omit<Dog, "Name" | "Bark">) {
    return this.echo({ row, other });
  }
  onPostSpan(span: Omit<Span, "Title" | "Budget">) {
    return this.echo({ ...span, length: span.Length });
  }
  onPostPatch(@FromBody patch: Partial<Span>) {
    return this.echo(Object.entries(patch));
  }
  onPostDog(dog: Dog) {
    return this.echo({ ...dog, bark: dog.Bark });
  }
  onPostReading(reading: Reading) {
    return this.echo(reading);
  }
  onPostPayment(payment: Payment) {
    return this.echo(payment);
  }
  onPostBodyPayment(@FromBody payment: Payment) {
    return this.echo(payment);
  }
  onPostSets(colours: Set<Colour>, byColour: Map<Colour, Row>) {
    return this.echo({ colours, byColour });
  }
  onPostEverywhere(input: Everywhere) {
    return this.echo(input);
  }
  onPostBodyEverywhere(@FromBody input: Everywhere) {
    return this.echo(input);
  }
  onPostCustom(@ModelBinder(Greeting) hello?: string, site?: URL, sites: URL[] = [], slugs: Slug[] = []) {
    return this.echo({ hello, site, sites, slugs });
  }
  onPostRaw(form: FormCollection, signal: AbortSignal) {
    return { pairs: [...form], isSignal: signal instanceof AbortSignal };
  }
  onPostShared() {
    return this.echo(this.Shared);
  }
  async onPostText() {
    return { text: await this.httpContext.request.text() };
  }

  async onPostUpdate() {
    const row = Object.assign(new Row(), { Name: "stored", Quantity: 5 });
    return this.echo({ ok: await this.tryUpdateModel(row, { include: ["Quantity"] }), row });
  }

  async onPostMend(row: Row) {
    row.Quantity = Math.min(row.Quantity, 99);
    return this.echo(await this.tryValidateModel(row));
  }
}
