import { PageModel, TempData } from "pagebind";
import { Title } from "./_components/Title.tsx";

export default class OrderConfirmationModel extends PageModel {
  @TempData CustomerName?: string;

  render() {
    return (
      <>
        <Title text={this.CustomerName ? `Thank you, ${this.CustomerName}!` : "No new order"}>
          The name travels in <code>tempData</code>, so a reload forgets it.
        </Title>
        <p>
          <a asp-page="./Order">Place an order</a>
        </p>
      </>
    );
  }
}
