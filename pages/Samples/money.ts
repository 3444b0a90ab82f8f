import { Decimal, type BindingContext } from "pagebind";

export class Money {
  constructor(
    readonly amount: Decimal,
    readonly currency: string,
  ) {}

  toString(): string {
    return `${this.amount.toFixed(2)} ${this.currency}`;
  }
}

/** `_app.ts` names this as the binder of every Money. */
export function bindMoney({ text, fail }: BindingContext): Money | undefined {
  if (!text?.trim()) return undefined;
  const [, amount, currency] = /^(\d{1,12}(?:\.\d\d?)?) *([a-z]{3})$/i.exec(text.trim()) ?? [];
  return amount && currency
    ? new Money(new Decimal(amount), currency.toUpperCase())
    : fail("Write an amount and a currency: 12.50 EUR.");
}
