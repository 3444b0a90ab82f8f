import { BindProperty } from "pagebind";
import { EchoPage } from "../_echo.ts";
import { OrderViewModel, Stay } from "../_models.ts";

export default class TwoFormsModel extends EchoPage {
  @BindProperty({ handlers: ["Order"] }) Order = new OrderViewModel();
  @BindProperty({ handlers: ["Book"] }) Stay = new Stay();

  onPostOrder() {
    return this.echo(this.Order);
  }
  onPostBook() {
    return this.echo(this.Stay);
  }
}
