import { PageModel } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

interface Address {
  City?: string;
  Country?: string;
}

export default class AddressesModel extends PageModel {
  Received: Address[] = [];

  onPost(addresses: Address[]) {
    this.Received = addresses;
  }

  render() {
    return (
      <>
        <Title text="A list with no prefix">
          No key begins with <code>addresses</code>, so <code>[0].City</code> is enough.
        </Title>
        <form method="post" class="card">
          {[0, 1, 2].map((i) => (
            <div class="columns">
              <label class="field">
                City {i + 1} <input name={`[${i}].City`} value={this.Received[i]?.City} />
              </label>
              <label class="field">
                Country {i + 1} <input name={`[${i}].Country`} value={this.Received[i]?.Country} />
              </label>
            </div>
          ))}
          <button type="submit">Send</button>
        </form>
        <Facts
          of={this.Received.map(
            ({ City = "–", Country = "–" }, i) => [`addresses[${i}]`, `${City}, ${Country}`] as const,
          )}
        />
      </>
    );
  }
}
