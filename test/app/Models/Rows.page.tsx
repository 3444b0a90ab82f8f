import { Bind, BindProperty, PageModel, type int } from "pagebind";

class Line {
  Count: int = 1;
}
class Lines extends Array<Line> {
  get total() {
    return this.reduce((sum, { Count }) => sum + Count, 0);
  }
}
class Order {
  @Bind({ prefix: "" }) Address = { Zip: 0 };
  Lines = new Lines();
}

export default class RowsModel extends PageModel {
  @BindProperty Order = new Order();
  Scores: int[] = [7, 8];

  async onPost() {
    await this.tryUpdateModel(this.Scores, { prefix: "Scores" });
  }

  render() {
    return (
      <form method="post">
        <input asp-for="Order.Address.Zip" />
        <span asp-validation-for="Order.Address.Zip" />
        {Array.from(this.Order.Lines, (_, i) => (
          <input asp-for={`Order.Lines[${i}].Count`} />
        ))}
        {this.Scores.map((_, i) => (
          <p>
            <input asp-for={`Scores[${i}]`} />
            <span asp-validation-for={`Scores[${i}]`} />
          </p>
        ))}
        <p>Total {this.Order.Lines.total}</p>
        <button>Save</button>
        <button asp-add="Order.Lines">Add</button>
      </form>
    );
  }
}
