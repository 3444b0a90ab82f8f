import { BindProperty, EditorFor, PageModel, page, redirectToPage, type Guid } from "pagebind";
import { formKey } from "../_data/records.ts";
import { Contact } from "../_models.ts";
import type { ContactRepository } from "./ContactRepository.ts";

export default class CreateModel extends PageModel {
  @BindProperty Contact = new Contact();
  @BindProperty FormId: Guid = crypto.randomUUID();

  constructor(private repository: ContactRepository) {
    super();
  }

  async onPost() {
    if (!this.modelState.isValid) return page();
    const id = await this.repository.add(this.Contact, formKey(this.FormId, this.httpContext.form));
    this.tempData.set("Message", "The contact was added.");
    return redirectToPage("./Details", { id });
  }

  beforeRender() {
    this.viewData.title = "New contact";
  }

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        <form method="post">
          <div asp-validation-summary="ModelOnly" />
          <input asp-for={this.FormId} type="hidden" />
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
