import { BindProperty, TrackChanges, Validate, page } from "pagebind";
import { z } from "zod";
import { box } from "../box.ts";
import { EchoPage } from "./_echo.ts";

const order = z.object({
  email: z.string().trim().toLowerCase().pipe(z.email()),
  guests: z.number().min(1),
  size: z.enum(["s", "m"]),
  post: z.enum(["air", "sea"]).default("sea"),
  news: z.boolean().default(true),
  terms: z.literal(true, "Accept the terms."),
  extras: z.array(z.enum(["bag", "card", "box"]).refine((extra) => extra !== "box", "Sold out.")),
  due: z.iso.date().transform((day) => new Date(day)),
  words: z.string().transform((text) => text.split(",").filter(Boolean)),
  lines: z.array(z.object({ name: z.string().trim().min(1), price: z.number() })).max(2),
  bill: z.object({ street: z.string().min(1), floor: z.number() }).optional(),
  pay: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("card"), number: z.string().length(4) }),
    z.object({ kind: z.literal("bank"), iban: z.string().min(2) }),
  ]),
});

export default class OrderModel extends EchoPage {
  @BindProperty @TrackChanges @Validate(order) Order!: z.infer<typeof order>;

  onGet() {
    if (box.stored) this.Order = box.stored;
  }
  onPost() {
    if (box.stored) this.modelState.merge(this.Order, box.stored);
    this.echo(this.Order);
    return page();
  }
  render() {
    const { Order } = this;
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <input asp-for={Order.email} /> <span asp-validation-for={Order.email} />
        <input asp-for={Order.guests} /> <span asp-validation-for={Order.guests} />
        <select asp-for={Order.size} /> <span asp-validation-for={Order.size} />
        <select asp-for={Order.post} />
        <input asp-for={Order.news} />
        <input asp-for={Order.terms} /> <span asp-validation-for={Order.terms} />
        <fieldset asp-for={Order.extras} /> <span asp-validation-for={Order.extras} />
        <input asp-for={Order.due} />
        <input asp-for={Order.words} /> <output>{Order.words.length}</output>
        {Order.lines.map((line) => (
          <p>
            <input asp-for={line.name} /> <span asp-validation-for={line.name} />
            <input asp-for={line.price} /> <span asp-validation-for={line.price} />
            <button asp-remove={line}>Remove</button>
          </p>
        ))}
        <button asp-add={Order.lines}>Add</button>
        <input asp-for="Order.bill.street" /> <input asp-for="Order.bill.floor" />
        <fieldset asp-for={Order.pay.kind} />
        <input asp-for="Order.pay.number" /> <input asp-for="Order.pay.iban" />{" "}
        <span asp-validation-for="Order.pay.iban" />
        <button>Save</button>
      </form>
    );
  }
}
