import { FromBody, Route, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Account, Basket, Employee, Optionals, Row } from "../_models.ts";

@Route("{id?}")
export default class BodyModel extends EchoPage {
  onPost(@FromBody values?: Optionals) {
    return this.echo(values);
  }
  onPostBasket(@FromBody basket?: Basket, id?: int) {
    return this.echo({ basket, id });
  }
  onPostRows(@FromBody rows?: Row[]) {
    return this.echo(rows);
  }
  onPostEmployee(@FromBody employee?: Employee) {
    return this.echo(employee);
  }
  onPostAccount(@FromBody account?: Account) {
    return this.echo(account);
  }
}
