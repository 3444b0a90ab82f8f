import { PageModel } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

export default class PlacesModel extends PageModel {
  Received: string[] = [];

  onGet(places: string[]) {
    this.Received = places;
  }

  onPost(places: string[]) {
    this.Received = places;
  }

  render() {
    return (
      <>
        <Title text="Repeated keys">
          All three boxes are named <code>places</code>. An empty one is skipped.
        </Title>
        <form method="post" class="card">
          <div class="columns">
            {[0, 1, 2].map((i) => (
              <label class="field">
                Place {i + 1} <input name="places" value={this.Received[i]} />
              </label>
            ))}
          </div>
          <button type="submit">Send</button>
        </form>
        <Facts of={this.Received.map((place, i) => [`places[${i}]`, place] as const)} />
      </>
    );
  }
}
