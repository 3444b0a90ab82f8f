import {
  AllowedValues,
  Api,
  Decimal,
  EmailAddress,
  FileExtensions,
  FromForm,
  FromHeader,
  FromQuery,
  MaxLength,
  MinLength,
  PageModel,
  Phone,
  Range,
  RegularExpression,
  Required,
  Route,
  StringLength,
  Temporal,
  Url,
  type Guid,
  type int,
} from "pagebind";
import { Colour, type Payment, type Row, type Values } from "../_models.ts";

class Address {
  @Required Street = "";
}

class Everything {
  @Required Title = "";
  @Required Note: string | null = null;
  @MaxLength(2) @StringLength(5, { minimumLength: 2 }) Shelf = "";
  @RegularExpression(/[a-c]x\d/i) @MinLength(1) Code = "";
  @RegularExpression("\\@[\\w-.]+") Handle?: string;
  @RegularExpression(".{2}") Pair?: string;
  @EmailAddress Email = "";
  @EmailAddress @Required Copies: string[] = [];
  @Phone Phone?: string;
  @Url Site?: string;
  @FileExtensions(["png"]) Picture?: string;
  @Range(1, 9) Count: int = 0;
  @Range(0.01, Infinity) Price = new Decimal(0);
  @Range("2000-02-29", "2030-06-15") Due?: Temporal.PlainDate;
  @AllowedValues([Colour.Red, Colour.Blue]) Colour = Colour.Green;
  @AllowedValues([1, 2]) @MinLength(1) Sizes = new Set<int>();
  @Required Stock = new Map<int, Decimal | null>();
  Owners: Record<Guid, boolean> = {};
  Mood: "" | "glad" = "glad";
  Address = new Address();
  Rows: (Row | null)[] = [];
  Payment?: Payment;
  Values?: Values;
}

class Filter {
  Text = "";
  @Range(1, 9) Page: int = 0;
  @MinLength(2) Tags: string[] = [];
  Money?: Decimal;
  Since: Date | null = null;
  Counts: Record<string, int> = {};
}

@Api
@Route("{code:alpha:length(2,3)}/{year:range(2000,2100)}/{name:maxlength(4)}")
export default class ContractApi extends PageModel {
  onGet(year: int, name: string, @FromQuery filter: Filter, @FromHeader @MinLength(2) token: string) {
    return { year, name, filter, token };
  }
  onPost(body: Everything) {
    return body;
  }
  onPut(@FromForm filter: Filter) {
    return filter;
  }
}
