import { BindProperty, PageModel } from "pagebind";
import "pagebind/client";

export default class LandingModel extends PageModel {
  @BindProperty Text?: string;

  onPost() {}

  render() {
    return (
      <>
        <p id="end">Landed with {this.Text ?? "nothing"}</p>
        <form method="post">
          <input name="Notes" />
        </form>
        <script dangerouslySetInnerHTML={{ __html: 'document.getElementById("end").append(", and ran")' }} />
      </>
    );
  }
}
