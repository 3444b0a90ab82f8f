// Models with one of each thing that a table must cope with, and names that SQL or the generated code use too.
export const ODD_MODELS = `import { BindNever, DataType, Decimal, Display, EmailAddress, MinLength, Range, RegularExpression, Required, StringLength, When } from "pagebind";
import type { FormFile, Guid, Temporal, int } from "pagebind";

export enum Stage { Draft, Live }

export class Line {
  @Required Text = "";
  Price = new Decimal(0);
  get Double() { return this.Price.times(2); }
}

export class Code {
  constructor(readonly digits: string) {}
  static tryParse(text: string) { return /^\\d+$/.test(text) ? new Code(text) : undefined; }
  toString() { return this.digits; }
}

export interface Group {
  id: Guid;
  select: string;
  parentId: Guid | null;
}

export class Route {
  Id: int = 0;
  @StringLength(8, { minimumLength: 5 }) @RegularExpression("[A-Z]+-\\\\d+") From = "";
  @Display({ name: "Where <to>" }) To = "";
  ReturnId?: Route["Id"];
  Orders: Order[] = [];
}

export class Order {
  OrderId: int = 0;
  @Required Title = "";
  Amount = new Decimal(0);
  Count = 0n;
  At!: Date;
  GroupId?: Guid;
  MainRouteId: int = 0;
  MainRoute?: Route;
  Day?: Temporal.PlainDate;
  Time?: Temporal.PlainTime;
  Local: Temporal.PlainDateTime | null = null;
  Length?: Temporal.Duration;
  Link?: URL;
  Bytes?: Uint8Array;
  Key?: Guid;
  @Range(2, 3) Ratio = 0;
  Stage = Stage.Draft;
  Table = false;
  @When<Order>((order) => order.Table) @Required Seat?: string;
  Maybe?: boolean;
  Limit: int | "all" = "all";
  Code?: Code;
  Xmin: int = 0;
  RowVersion: int = 0;
  Größe = "";
  @DataType("password") Pin?: string;
  @BindNever Created = new Date();
  Address = { City: "" };
  @When<Order>((order) => order.Table) Extra?: Line;
  Lines: Line[] = [];
  Stages = new Set<Stage>();
  Prices: Record<string, Decimal> = {};
  Source: { Kind: "web"; Url: string } | { Kind: "book"; Page: int } = { Kind: "book", Page: 1 };
  Scan?: FormFile;
  LegacyId?: int;
}

export default class Page {
  ID = 0n;
  @Required Zeta = "";
  Notes: string[] = [];
  @MinLength(2) Lines: Line[] = [];
  @Required @EmailAddress Readers: string[] = [];
  @Required Stages: Stage[] = [];
  @Range("2030-01-01", "2031-01-01") Starts!: Temporal.PlainDate;
  @DataType("multilineText") Alpha = "";
  Pair: [string, int] = ["", 0];
  get Total() { return this.Lines.length; }
  validate() { return this.Zeta === "no" ? [{ message: "No." }] : []; }
}

export class Listing {
  constructor(public Weight: number, public PageId: bigint) {}
}
`;
