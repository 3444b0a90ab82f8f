import {
  AllowedValues,
  BindNever,
  BindRequired,
  Compare,
  CreditCard,
  DataType,
  Decimal,
  Display,
  EmailAddress,
  FromHeader,
  FromQuery,
  FromRoute,
  HiddenInput,
  MaxLength,
  MinLength,
  Phone,
  Range,
  RegularExpression,
  Required,
  StringLength,
  Temporal,
  Url,
  ValidateNever,
  type FormFile,
  type Guid,
  type ValidationResult,
  type int,
} from "pagebind";

export enum Role {
  Admin,
  Designer,
  Manager,
}

export enum Size {
  Small = 10,
  Medium = 20,
  Large = 30,
}

export class Point {
  X: int = 0;
  Y: int = 0;

  static tryParse(text: string): Point | undefined {
    const match = /^(\d{1,4});(\d{1,4})$/.exec(text);
    return match ? Object.assign(new Point(), { X: Number(match[1]), Y: Number(match[2]) }) : undefined;
  }
}

export interface Optionals {
  Text?: string;
  Int?: int;
  Long?: bigint;
  Double?: number;
  Money?: Decimal;
  Flag?: boolean;
  Key?: Guid;
  Day?: Temporal.PlainDate;
  Time?: Temporal.PlainTime;
  Local?: Temporal.PlainDateTime;
  Instant?: Date;
  Role?: Role;
  Size?: Size;
  Point?: Point;
}

export class Plains {
  Text = "";
  Int: int = 7;
  Money!: Decimal;
  Flag!: boolean;
  Day!: Temporal.PlainDate;
  Role!: Role;
  @Display({ name: "Number of seats" }) Seats!: int;
}

export class Address {
  Street: string | null = null;
  City: string | null = null;
  Floor: int | null = null;
}

export class Employee {
  Id: int = 0;
  Name?: string;
  HomeAddress?: Address;
  WorkAddress: Address = Object.assign(new Address(), { City: "Leeds" });
  Manager?: Employee;
}

export type Vehicle = Partial<Record<"Make" | "Model", string>>;

export class Row {
  Name = "";
  @Range(1, 99) Quantity: int = 1;
}

export interface Line {
  Sku?: string;
  Tags?: string[];
  Parts?: Row[];
}

export class Basket {
  Owner?: string;
  Lines: Line[] = [];
  Codes: int[] = [1, 2];
  Counts?: Record<string, int>;
}

export class Account {
  Name?: string;
  Email?: string;
  @BindNever IsAdmin = false;
}

export class Ticket {
  @BindRequired Seat: int = 0;
  Note?: string;
}

export class Stamp {
  @BindNever @Required Author?: string;
  Note?: string;
}

export class Mixed {
  @FromRoute Id?: int;
  @FromQuery({ name: "q" }) Search?: string;
  @FromHeader({ name: "X-Tenant" }) Tenant?: string;
  Name?: string;
}

export interface Attachment {
  Title?: string;
  File?: FormFile;
}

export class Rules {
  @StringLength(5) Short?: string;
  @StringLength(5, { minimumLength: 3 }) Between?: string;
  @MinLength(3) AtLeast?: string;
  @MaxLength(3) AtMost?: string;
  @MinLength(2) @MaxLength(3) Picks?: int[];
  @Range(1, 10) Stars?: int;
  @Range(0.01, 99.5) Price?: Decimal;
  @RegularExpression(/[A-Z]{2}\d{2}/) Code?: string;
  @EmailAddress Email?: string;
  @Phone Phone?: string;
  @Url Site?: string;
  @CreditCard Card?: string;
  @Display({ name: "Pass phrase" }) @DataType("password") Password?: string;
  @Compare("Password") @DataType("password") Again?: string;
  @AllowedValues(["red", "green"]) Colour?: string;
  @Display({ name: "Nick name" })
  @StringLength(4, { minimumLength: 2, errorMessage: "{0} takes {2} to {1} letters." })
  Nick?: string;
}

export class Musts {
  @Required Name?: string;
  @Required({ errorMessage: "Tell us your age." }) Age?: int;
  @Required({ errorMessage: "How many?" }) Count: int = 0;
  Bare!: string;
  @Required Address?: Address;
  @ValidateNever Skipped?: Row;
}

export class Stay {
  @Required From?: Temporal.PlainDate;
  @Required To?: Temporal.PlainDate;
  @Range(1, 4) Guests: int = 1;

  *validate(): Iterable<ValidationResult> {
    if (!this.From || !this.To) return;
    const order = Temporal.PlainDate.compare(this.To, this.From);
    if (order < 0) yield { message: "Leave after you arrive.", members: ["To"] };
    if (order === 0) yield { message: "Stay a night at least." };
  }
}

export class Profile {
  @HiddenInput Id: int = 5;
  @Display({ name: "Full name", prompt: "As on your passport" }) Name = 'Ann <b>&"Lee"';
  Age: int = 41;
  Serial?: bigint = 9007199254740993n;
  Height?: number = 1.75;
  Balance = new Decimal("1234.5");
  Active = true;
  News = false;
  Born = new Temporal.PlainDate(1984, 2, 29);
  Wakes?: Temporal.PlainTime = new Temporal.PlainTime(6, 30);
  Seen?: Temporal.PlainDateTime = new Temporal.PlainDateTime(2026, 3, 4, 5, 6, 7);
  Key?: Guid = "0f8fad5b-d9cb-469f-a165-70867728950e";
  @DataType("password") Secret?: string = "hunter2";
  Bio?: string = "\nSecond line";
  Home?: Address;
}

export class Choices {
  Role = Role.Designer;
  Size?: Size;
  Country?: string = "NO";
  Days: int[] = [2];
  Plan?: string = "pro";
  Locked = true;
}

export class ProductItem {
  Id: int = 0;
  @StringLength(20) Name = "";
  @Range(0.01, 10_000) Price = new Decimal(0);
}

export class OrderViewModel {
  OrderId: int = 0;
  CustomerName = "";
}
