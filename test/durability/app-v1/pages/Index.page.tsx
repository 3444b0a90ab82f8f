import { BindProperty, EditorFor, PageModel, Required, StringLength, page, redirectToPage } from "pagebind";

export default class IndexModel extends PageModel {
  @BindProperty @Required @StringLength(40) Name = "";

  onPost() {
    if (!this.modelState.isValid) return page();
    this.tempData.set("Message", `Hello, ${this.Name}!`);
    return redirectToPage();
  }

  render() {
    return (
      <>
        <h1>Welcome</h1>
        <p>
          This is <code>pages/Index.page.tsx</code>. Edit it, and the page reloads.
        </p>
        <form method="post">
          <EditorFor asp-for={this.Name} />
          <button type="submit">Say hello</button>
        </form>
      </>
    );
  }
}
