import { Bind } from "pagebind";
import { EchoPage } from "../_echo.ts";
import { Address, Employee, type Account, type Stamp, type Ticket, type Vehicle } from "../_models.ts";

export default class ObjectsModel extends EchoPage {
  onGet(employee: Employee) {
    return this.echo(employee);
  }
  onPost(employee: Employee) {
    return this.echo(employee);
  }
  onPostVehicle(model: Vehicle) {
    return this.echo(model);
  }
  onPostTwo(from: Address, to: Address) {
    return this.echo({ from, to });
  }
  onPostPrefix(@Bind({ prefix: "HomeAddress" }) address?: Address) {
    return this.echo({ address });
  }
  onPostInclude(@Bind({ include: ["Name"] }) account: Account) {
    return this.echo(account);
  }
  onPostNever(account: Account) {
    return this.echo(account);
  }
  onPostTicket(ticket: Ticket) {
    return this.echo(ticket);
  }
  onPostStamp(stamp: Stamp) {
    return this.echo(stamp);
  }

  async onPostUpdate() {
    const stored = new Employee();
    stored.Id = 9;
    stored.Name = "Stored";
    stored.HomeAddress = Object.assign(new Address(), { Street: "Old Road", City: "York" });
    const ok = await this.tryUpdateModel(stored, { prefix: "Employee", include: ["Name", "HomeAddress"] });
    return this.echo({ ok, stored });
  }
}
