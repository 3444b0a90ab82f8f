import { BindProperty, PageModel, RequestLimits, file, partial, redirectToPage, type FormFile } from "pagebind";
import "pagebind/client";

export default class PostModel extends PageModel {
  @BindProperty Text?: string;
  @BindProperty Notes?: string;
  @BindProperty Flag = false;
  @BindProperty File?: FormFile;
  said = "";

  async onPost(wait = 0) {
    await new Promise((resolve) => setTimeout(resolve, wait));
    this.said = `Saw ${this.Text}`;
  }

  async onPostEcho() {
    const { form, request } = this.httpContext;
    const files = await Promise.all(form.files.map(async ([name, upload]) => [name, upload.name, await upload.text()]));
    const type = request.headers.get("content-type")!.split(";")[0];
    this.said = JSON.stringify({
      type,
      body: type.startsWith("multipart") ? [[...form], files] : await request.text(),
    });
  }

  onPostRedirect() {
    return redirectToPage("./Island", {}, "end");
  }
  onPostFail() {
    throw new Error("The handler failed.");
  }
  @RequestLimits({ maxRequestBodySize: 10 }) onPostLarge() {}
  onPostDownload() {
    return file("a,b", { name: "größe.csv" });
  }
  onPostRow() {
    return partial(<li>Row for {this.Text}</li>);
  }

  render() {
    return (
      <>
        <div style="height: 2000px" />
        <form method="post" data-enhance>
          <button name="action" value="first one">
            Save
          </button>
          <input asp-for={this.Text} />
          <textarea asp-for={this.Notes} />
          <input asp-for={this.Flag} />
          <select name="picks" multiple>
            <option selected>a b</option>
            <option>c</option>
            <option selected value="é&">
              d
            </option>
          </select>
          <input name="off" disabled value="no" />
          {this.httpContext.query.has("file") && <input asp-for={this.File} />}
          <button name="pressed" value="ü +" asp-page-handler="Echo">
            Echo
          </button>
          {["Redirect", "Fail", "Large", "Download"].map((name) => (
            <button asp-page-handler={name}>{name}</button>
          ))}
          <button type="button" hx-post="?handler=Row" hx-target="#rows" hx-swap="beforeend">
            htmx
          </button>
        </form>
        <ul id="rows" />
        <output>{this.said}</output>
        <div style="height: 2000px" />
      </>
    );
  }
}
