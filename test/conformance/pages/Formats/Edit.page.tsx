import { BindProperties, DataType, Decimal, DisplayFormat, Temporal, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";

@BindProperties
export default class EditModel extends EchoPage {
  @DataType("currency") Price?: Decimal = new Decimal("1234.5");
  @DisplayFormat({ dataFormatString: "{0:P1}", applyFormatInEditMode: true }) Share?: number = 0.125;
  Flags?: int = 16;
  Day?: Temporal.PlainDate = new Temporal.PlainDate(2024, 3, 5);
  Local?: Temporal.PlainDateTime = new Temporal.PlainDateTime(2024, 3, 5, 21, 7, 2);

  onPost() {
    const { Price, Share, Flags, Day, Local } = this;
    return this.echo({ Price, Share, Flags, Day, Local });
  }

  render() {
    return (
      <form method="post">
        <input asp-for={this.Price} asp-format="{0:C}" />
        <input asp-for={this.Share} />
        <input asp-for={this.Flags} type="text" asp-format="{0:X4}" />
        <input asp-for={this.Day} type="text" asp-format="{0:D}" />
        <input asp-for={this.Local} type="text" asp-format="{0:g}" />
        <output asp-for={this.Price} />
      </form>
    );
  }
}
