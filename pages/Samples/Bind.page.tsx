import { Bind, PageModel } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

class Account {
  Name?: string;
  Plan = "free";
}

export default class BindModel extends PageModel {
  private received = {};

  onPost(@Bind({ prefix: "Customer", include: ["Name"] }) account: Account) {
    this.received = account;
  }

  render() {
    return (
      <>
        <Title text="Bind">
          The parameter reads <code>Customer.*</code>, and includes only <code>Name</code>. The plan stays free.
        </Title>
        <form method="post" class="card">
          <div class="columns">
            <label class="field">
              Name <input name="Customer.Name" value={this.httpContext.form.get("Customer.Name")} />
            </label>
            <label class="field">
              Plan <input name="Customer.Plan" value={this.httpContext.form.get("Customer.Plan") ?? "unlimited"} />
            </label>
          </div>
          <button type="submit">Send</button>
        </form>
        <Facts of={this.received} />
      </>
    );
  }
}
