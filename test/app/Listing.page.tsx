import { BindProperty, PageModel, Route } from "pagebind";

async function Late() {
  await Promise.resolve();
  return <input name="late" value="new" />;
}

@Route("{shelf?}")
export default class ListingModel extends PageModel {
  @BindProperty({ supportsGet: true }) Search?: string;
  @BindProperty({ supportsGet: true }) Tags: ("a" | "b")[] = [];
  @BindProperty({ supportsGet: true }) Agreed?: string;

  onGetFind() {}

  onGetUrls() {
    const { httpContext } = this;
    return [
      httpContext.urlFor("./Listing", { ids: [1, 2] }),
      httpContext.urlFor("/Rows", { q: "a&b" }, { absolute: true }),
    ];
  }

  onPostMark() {}

  onPostAgree() {
    return JSON.stringify(this.Agreed ?? null);
  }

  render() {
    return (
      <main>
        <a asp-keep-query>Same</a>
        <a asp-keep-query asp-route-page={4} asp-route-tags={null} asp-fragment="top">
          Next
        </a>
        <a asp-keep-query asp-page="/Rows">
          Other
        </a>
        <a asp-keep-query={false} asp-route-page={1}>
          Reset
        </a>
        <form asp-keep-query asp-route-page={null} asp-route-size={10} method="get">
          <input asp-for={this.Search} />
          <fieldset asp-for={this.Tags} />
          <input name="off" value="new" disabled />
          <Late />
          <button>Filter</button>
          <button name="sort" value="Name">
            By name
          </button>
        </form>
        <form asp-keep-query>
          <button>Again</button>
        </form>
        <form asp-keep-query asp-page-handler="Mark">
          <button>Mark</button>
        </form>
        <form asp-page-handler="Agree">
          <input asp-for={this.Agreed} type="checkbox" />
          <button>Agree</button>
        </form>
      </main>
    );
  }
}
