import { BindProperties, PageModel, type Decimal, type int, type Temporal } from "pagebind";

@BindProperties({ supportsGet: true })
export default class ShowModel extends PageModel {
  Formats = "";
  Int?: int;
  Long?: bigint;
  Double?: number;
  Money?: Decimal;
  Day?: Temporal.PlainDate;
  Time?: Temporal.PlainTime;
  Local?: Temporal.PlainDateTime;
  Instant?: Date;

  render() {
    const members = ["Int", "Long", "Double", "Money", "Day", "Time", "Local", "Instant"] as const;
    const given = members.find((name) => this[name] !== undefined)!;
    return this.Formats.split("|").map((format) => (
      <output id={format} asp-for={this[given]} asp-format={`{0:${format}}`} />
    ));
  }
}
