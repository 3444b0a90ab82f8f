import { BindProperty, EditorFor, FromRoute, PageModel, Route } from "pagebind";
import { TrackChanges, notFound, page, redirectToPage } from "pagebind";
import type { int } from "pagebind";
import type { Contact } from "../_models.ts";
import type { ContactRepository } from "./ContactRepository.ts";

@Route("{id:int}")
export default class EditModel extends PageModel {
  @BindProperty @TrackChanges Contact!: Contact;

  constructor(private repository: ContactRepository) {
    super();
  }

  async onGet(id: int) {
    const stored = await this.repository.find(id);
    if (!stored) return notFound();
    this.Contact = stored.values;
    return page();
  }

  async onPost(@FromRoute id: int) {
    // Once more whenever someone else saves between the reading and the update.
    for (let stored; (stored = await this.repository.find(id)); ) {
      this.modelState.merge(this.Contact, stored.values);
      if (!this.modelState.isValid) return page();
      if (await this.repository.update(id, stored.version, this.Contact)) {
        this.tempData.set("Message", "The contact was saved.");
        return redirectToPage("./Details", { id });
      }
    }
    this.modelState.addError("", "This contact has been deleted, so your changes were not saved.");
    return page();
  }

  beforeRender() {
    this.viewData.title = "Edit contact";
  }

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        <form method="post">
          <div asp-validation-summary="ModelOnly" />
          <EditorFor asp-for={this.Contact} />
          <div class="actions">
            <button>Save</button>
            <a asp-page="./Index">Cancel</a>
          </div>
        </form>
      </>
    );
  }
}
