import { DisplayFor, PageModel, Route, notFound, page } from "pagebind";
import { Title } from "../_components/Title.tsx";
import type { Permits, SavedPermit } from "../_data/permits.ts";

@Route("/Permit/{id}")
export default class SavedModel extends PageModel {
  Permit?: SavedPermit;

  constructor(private permits: Permits) {
    super();
  }

  async onGet(id: string) {
    this.Permit = await this.permits.find(id);
    return this.Permit ? page() : notFound();
  }

  render() {
    return (
      <div class="stack narrow">
        <Title text="Your application" />
        <div class="card">
          <DisplayFor asp-for={this.Permit} />
        </div>
      </div>
    );
  }
}
