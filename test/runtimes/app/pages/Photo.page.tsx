import { createHash } from "node:crypto";
import { Authorize, BindProperty, KeepUpload, PageModel, Required, TempData, page, redirectToPage } from "pagebind";
import type { FormFile } from "pagebind";

@Authorize
export default class PhotoModel extends PageModel {
  @BindProperty @Required Caption = "";
  @BindProperty @KeepUpload Photo!: FormFile;
  @TempData Saved?: string;

  async onPost() {
    if (!this.modelState.isValid) return page();
    const hash = createHash("sha256").update(await this.Photo.bytes());
    this.Saved = `${this.httpContext.user!.name}: ${this.Photo.name} ${hash.digest("hex")}`;
    return redirectToPage();
  }

  render() {
    return (
      <form method="post">
        <output>{this.Saved}</output>
        <input asp-for={this.Caption} />
        <input asp-for={this.Photo} />
        <button>Upload</button>
      </form>
    );
  }
}
