import { BindProperty, EditorFor, FromBody, PageModel, Range, Required, badRequest, page, type int } from "pagebind";
import { Title } from "../_components/Title.tsx";

class Booking {
  @Required Name = "";
  @Range(1, 8) Guests: int = 2;
}

/** Fetch.client.ts stands beside this file, so the page loads it. */
export default class FetchModel extends PageModel {
  @BindProperty({ handlers: ["", "Form"] }) Booking = new Booking();
  private answer = "";

  onPost() {
    if (this.modelState.isValid) this.answer = JSON.stringify(this.Booking);
    return page();
  }

  onPostForm() {
    return this.modelState.isValid ? this.Booking : badRequest(this.modelState);
  }

  onPostJson(@FromBody booking: Booking) {
    return this.modelState.isValid ? booking : badRequest(this.modelState);
  }

  render() {
    return (
      <>
        <Title text="Posting with fetch">
          A script on the same site needs no token. With scripts off, the form posts itself.
        </Title>
        <form method="post" class="card" id="booking">
          <div class="columns">
            <EditorFor asp-for={this.Booking.Name} />
            <EditorFor asp-for={this.Booking.Guests} />
          </div>
          <div class="actions">
            <button type="submit" value="Json">
              Post as JSON
            </button>
            <button type="submit" value="Form">
              Post as FormData
            </button>
          </div>
          <code>
            <output>{this.answer}</output>
          </code>
        </form>
      </>
    );
  }
}
