import { BindProperty, PageModel, StringLength, page, redirectToPage, type int } from "pagebind";
import { Title } from "./_components/Title.tsx";

class OrderViewModel {
  OrderId?: int;
  @StringLength(200) CustomerName = "";
}

export default class OrderModel extends PageModel {
  @BindProperty Order = new OrderViewModel();

  onPost() {
    if (!this.modelState.isValid) return page();
    this.tempData.set("CustomerName", this.Order.CustomerName);
    return redirectToPage("./OrderConfirmation");
  }

  render() {
    return (
      <>
        <Title text="Order">Leave the name empty to see a message.</Title>
        <form method="post" class="card">
          <div class="field">
            <label asp-for="Order.CustomerName">Customer name</label>
            <input asp-for="Order.CustomerName" />
            <span asp-validation-for="Order.CustomerName" />
          </div>
          <div class="field">
            <label asp-for="Order.OrderId">Order number (optional)</label>
            <input asp-for="Order.OrderId" />
            <span asp-validation-for="Order.OrderId" />
          </div>
          <button type="submit">Place order</button>
        </form>
      </>
    );
  }
}
