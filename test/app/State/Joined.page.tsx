import { BindProperty, PageModel } from "pagebind";

export default class JoinedModel extends PageModel {
  @BindProperty({ supportsGet: true }) Before: number = 1.234;
  @BindProperty({ supportsGet: true }) After: number = 1.234;

  render() {
    return (
      <>
        <input asp-for={this.Before} form="filter" />
        <form id="filter" asp-keep-query>
          <input name="plain" value="new" />
          <span dangerouslySetInnerHTML={{ __html: '<input name="raw" value="new">' }} />
          <button>Go</button>
        </form>
        <input asp-for={this.After} form="filter" />
      </>
    );
  }
}
