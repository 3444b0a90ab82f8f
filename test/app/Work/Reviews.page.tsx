import { BindProperty, PageModel, Range, Temporal, page, type int } from "pagebind";

export default class ReviewsModel extends PageModel {
  @BindProperty @Range(1, 5) Stars: int = 3;
  @BindProperty Seen?: Temporal.PlainDate;
  @BindProperty Again = true;

  onPost(film: string) {
    return this.modelState.isValid ? `${film} ${this.Stars} ${this.Seen} ${this.Again}` : page();
  }

  render() {
    return ["a", "b", "c"].map((film) => (
      <>
        <form method="post" id={film}>
          <input type="hidden" name="film" value={film} />
          <label asp-for={this.Stars}>Stars of {film}</label>
          <input asp-for={this.Stars} />
          <span asp-validation-for={this.Stars} />
          <input asp-for={this.Seen} type="text" aria-label={`Seen ${film}`} />
          <button>Rate {film}</button>
        </form>
        <input asp-for={this.Again} form={film} aria-label={`Again ${film}`} />
      </>
    ));
  }
}
