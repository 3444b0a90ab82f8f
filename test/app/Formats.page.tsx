import { BindProperties, BindNever, DataType, DisplayFormat, PageModel, Range, useField } from "pagebind";
import type { Decimal, int, Temporal } from "pagebind";

const Own = (props) => <input name={useField(props["asp-for"]).name} value={useField(props["asp-for"]).text} />;

/** Shows the member that the query names, with the query's value, format and type of input. */
@BindProperties({ supportsGet: true })
export default class FormatsModel extends PageModel {
  Int?: int;
  Long?: bigint;
  Double?: number;
  Money?: Decimal;
  Day?: Temporal.PlainDate;
  Time?: Temporal.PlainTime;
  Local?: Temporal.PlainDateTime;
  Instant?: Date;
  @DataType("currency") Price?: Decimal;
  @DisplayFormat({ dataFormatString: "{0:P1}", applyFormatInEditMode: true }) Share?: number;
  @DisplayFormat({ dataFormatString: "{0:X}", applyFormatInEditMode: true }) @Range(0, 255) Flags?: int;

  @BindNever get asked() {
    return Object.fromEntries(new URL(this.httpContext.request.url).searchParams);
  }

  onPost() {
    const value = this[this.asked.member];
    return this.modelState.isValid ? String(value instanceof Date ? value.toISOString() : value) : "refused";
  }

  render() {
    const { member, format, type, method = "post" } = this.asked;
    return (
      <form method={method}>
        {type === "own" ? (
          <Own asp-for={this[member]} />
        ) : (
          <input asp-for={this[member]} asp-format={format} type={type} />
        )}
        <button>Save</button>
      </form>
    );
  }
}
