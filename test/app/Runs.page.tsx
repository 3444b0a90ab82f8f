import { BindProperty, Decimal, PageModel, Range, type int } from "pagebind";

class Line {
  Name = "Tea & <cake>";
  @Range(1, 9) Count: int = 1;
  Price = new Decimal("1.5");
  IsGift = false;
}

/** The same markup twice. A value between two elements keeps them from being written as one. */
export default class RunsModel extends PageModel {
  @BindProperty Lines = [new Line(), new Line()];

  onPost() {}

  together(line: Line, i: number) {
    return (
      <p>
        <label asp-for={line.Name} />: <input asp-for={line.Name} />
        <i asp-validation-for={line.Name} />
        <i asp-validation-for={this.Lines[i].Count} />
        <input asp-for={this.Lines[i].Count} />
        <label asp-for={this.Lines[i].Count} />
        <label asp-for={line.Price} />
        <input asp-for={line.Price} />
        <input asp-for={line.IsGift} />
        <label asp-for={line.IsGift} />
      </p>
    );
  }

  apart(line: Line, i: number) {
    return (
      <p>
        <label asp-for={line.Name} />: {null}
        <input asp-for={line.Name} />
        {null}
        <i asp-validation-for={line.Name} />
        <i asp-validation-for={this.Lines[i].Count} />
        {null}
        <input asp-for={this.Lines[i].Count} />
        {null}
        <label asp-for={this.Lines[i].Count} />
        <label asp-for={line.Price} />
        {null}
        <input asp-for={line.Price} />
        <input asp-for={line.IsGift} />
        {null}
        <label asp-for={line.IsGift} />
      </p>
    );
  }

  render() {
    const isApart = this.httpContext.request.headers.has("x-apart");
    const lines = this.Lines.map((line, i) => (isApart ? this.apart(line, i) : this.together(line, i)));
    return (
      <>
        <form method="post">{lines}</form>
        <form method="get">{lines}</form>
      </>
    );
  }
}
