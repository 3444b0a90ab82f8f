import { BindProperty, PageModel, redirectToPage } from "pagebind";

export default class HelpersModel extends PageModel {
  @BindProperty({ supportsGet: true }) Show?: string;
  @BindProperty({ supportsGet: true }) Text?: string;

  onGetAway() {
    return redirectToPage("/Routes/Shop/New", {}, this.Text);
  }

  onPost() {
    return `posted ${this.Text ?? ""}`;
  }

  onPostSave() {}

  render() {
    const send = <button>Send</button>;
    switch (this.Show) {
      case "fragment":
        return (
          <>
            <a asp-page="/Routes/Shop/New" asp-fragment={this.Text}>
              link
            </a>
            <form asp-page="/Routes/Shop/New" asp-fragment={this.Text}>
              <button asp-page-handler="Save" asp-fragment={this.Text}>
                button
              </button>
            </form>
          </>
        );
      case "token":
        return <form asp-antiforgery>{send}</form>;
      case "no token":
        return <form asp-antiforgery={false}>{send}</form>;
      case "token and action":
        return (
          <form asp-antiforgery action="/Html/Helpers">
            {send}
          </form>
        );
      case "token and get":
        return (
          <form asp-antiforgery method="get">
            {send}
          </form>
        );
      case "no token and page":
        return (
          <form asp-antiforgery={false} asp-page="/Html/Helpers">
            {send}
          </form>
        );
      case "checkbox":
        return (
          <form method="post">
            <input asp-for={this.Text} type="checkbox" />
          </form>
        );
      default:
        return <form>{send}</form>;
    }
  }
}
