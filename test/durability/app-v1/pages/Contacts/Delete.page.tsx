import { DisplayFor, FromRoute, PageModel, Route, notFound, page, redirectToPage, type int } from "pagebind";
import type { ContactRepository, StoredContact } from "./ContactRepository.ts";

@Route("{id:int}")
export default class DeleteModel extends PageModel {
  Stored!: StoredContact;

  constructor(private repository: ContactRepository) {
    super();
  }

  async onGet(id: int) {
    const stored = await this.repository.find(id);
    if (!stored) return notFound();
    this.Stored = stored;
    this.viewData.title = "Delete this contact?";
    return page();
  }

  async onPost(@FromRoute id: int) {
    const { usedBy } = await this.repository.delete(id);
    if (usedBy) {
      this.modelState.addError("", `This contact cannot be deleted, since ${usedBy} refer to it.`);
      return this.onGet(id);
    }
    this.tempData.set("Message", "The contact was deleted.");
    return redirectToPage("./Index");
  }

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        <div class="facts">
          <DisplayFor asp-for={this.Stored.values} />
        </div>
        <div asp-validation-summary="All" />
        <form method="post" class="actions">
          <button class="danger">Delete</button>
          <a asp-page="./Index">Cancel</a>
        </form>
      </>
    );
  }
}
