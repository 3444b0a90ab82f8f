import { PageModel, type Temporal } from "pagebind";

export default class EditModel extends PageModel {
  Length?: Temporal.Duration;
  Link?: URL;
  Version?: Uint8Array;
  Start?: Temporal.PlainDateTime;
  Day?: Temporal.PlainDate;

  onGet(on?: Temporal.PlainDateTime, lasting?: Temporal.Duration, to?: URL, bytes?: Uint8Array) {
    [this.Start, this.Day] = [on, on?.toPlainDate()];
    [this.Length, this.Link, this.Version] = [lasting, to, bytes];
  }

  render() {
    return (
      <form method="post">
        <input asp-for="Length" />
        <input asp-for="Link" />
        <input asp-for="Version" type="hidden" />
        <input asp-for="Start" type="week" />
        <input asp-for="Day" type="week" />
      </form>
    );
  }
}
