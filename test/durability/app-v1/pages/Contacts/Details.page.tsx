import { DisplayFor, PageModel, Route, notFound, page, type int } from "pagebind";
import type { ContactRepository, StoredContact } from "./ContactRepository.ts";

@Route("{id:int}")
export default class DetailsModel extends PageModel {
  Stored!: StoredContact;

  constructor(private repository: ContactRepository) {
    super();
  }

  async onGet(id: int) {
    const stored = await this.repository.find(id);
    if (!stored) return notFound();
    this.Stored = stored;
    this.viewData.title = stored.title;
    return page();
  }

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        <div class="facts">
          <DisplayFor asp-for={this.Stored.values} />
        </div>
        <p class="actions">
          <a asp-page="./Edit" asp-route-id={this.Stored.id} class="button">Edit</a>
          <a asp-page="./Delete" asp-route-id={this.Stored.id}>Delete</a>
          <a asp-page="./Index">All contacts</a>
        </p>
      </>
    );
  }
}
