import {
  BindProperty,
  DataType,
  FromBody,
  PageModel,
  Range,
  redirectToPage,
  TempData,
  ModelBinder,
  Temporal,
} from "pagebind";

class Talk {
  @Range("00:00:00", "400.00:00:00") Length?: Temporal.Duration;
  Link?: URL;
  Version?: Uint8Array;
  @DataType("week") Week?: Temporal.PlainDate;
}

export default class ValuesModel extends PageModel {
  @BindProperty({ supportsGet: true }) Talk = new Talk();
  @BindProperty({ handlers: ["Home"] }) Home!: URL;
  @ModelBinder(({ text }) => text && Temporal.Duration.from(text)) Pause?: Temporal.Duration;
  @TempData Saved?: Talk;

  onGetSaved() {
    const { Length, Link, Version } = this.Saved!;
    return { minutes: Length!.total("minutes"), host: Link!.host, bytes: [...Version!] };
  }
  onGetLink() {
    return redirectToPage("/Models/Values", { ...this.Talk });
  }
  onPost() {
    return this.modelState.isValid ? this.Talk : this.modelState.errors;
  }
  onPostHome() {}
  onPostSave() {
    this.Saved = this.Talk;
    return redirectToPage("/Models/Values", { handler: "Saved" });
  }
  onPostBody(@FromBody talk: Talk) {
    return talk;
  }

  render() {
    return (
      <form method="post">
        <input asp-for="Talk.Length" />
        <input asp-for="Talk.Link" />
        <input asp-for="Talk.Version" />
        <input asp-for="Talk.Week" />
        <input asp-for="Home" />
        <input asp-for="Pause" />
        <a href={this.Talk.Link as never}>Visit</a>
        <button>Send</button>
        <button asp-page-handler="Save">Save</button>
      </form>
    );
  }
}
