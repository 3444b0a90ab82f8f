import {
  BindNever,
  Decimal,
  IgnoreAntiforgeryToken,
  PageModel,
  Range,
  StringLength,
  Temporal,
  type Guid,
  type int,
} from "pagebind";

@IgnoreAntiforgeryToken
export abstract class EchoPage extends PageModel {
  protected echo(model?: unknown) {
    return { model, errors: this.modelState.errors };
  }
}

export enum Colour {
  Red = 1,
  Green,
  Blue,
}

export class Row {
  @StringLength(8) Name = "";
  @Range(1, 99) Quantity: int = 1;
  @BindNever Secret = "kept";
}

export interface Values {
  Text?: string;
  Int?: int;
  Long?: bigint;
  Double?: number;
  Money?: Decimal;
  Key?: Guid;
  Day?: Temporal.PlainDate;
  Time?: Temporal.PlainTime;
  Local?: Temporal.PlainDateTime;
  Instant?: Date;
  Colour?: Colour;
  Tags?: string[];
  Words?: Record<string, string>;
  Inner?: Values;
}

export type Payment = { Kind: "transfer"; Iban: string } | { Kind: "card"; Number: int; Holder?: string };
