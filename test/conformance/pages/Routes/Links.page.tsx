import { PageModel, Route } from "pagebind";

@Route("{id:int?}")
export default class LinksModel extends PageModel {
  render() {
    return (
      <>
        <a asp-page="./Shop/Index">index</a>
        <a asp-page="/Routes/Shop/New">absolute</a>
        <a asp-page="Item" asp-route-id={3}>
          segment
        </a>
        <a asp-page="Item" asp-route-id="3" asp-route-q="a&amp;b=c" asp-fragment="top">
          query
        </a>
        <a asp-page="Archive" asp-route-year="2024">
          optional left out
        </a>
        <a asp-page="Archive" asp-route-year="2024" asp-route-month="2">
          optional given
        </a>
        <a asp-page="Lang" asp-route-code="en">
          default
        </a>
        <a asp-page="Shop/[slug]" asp-route-slug="crème brûlée?">
          escaped
        </a>
        <a asp-page="Shop/New" asp-all-route-data={{ a: 1, b: "x y" }}>
          all data
        </a>
        <a asp-page="../Handlers/Named" asp-page-handler="Export">
          handler as segment
        </a>
        <a asp-page="../Handlers/Results" asp-page-handler="Download">
          handler as query
        </a>
        <a asp-route-sort="name">same page</a>
        <form asp-page="Item" asp-route-id="4" method="get">
          <button asp-page="Item" asp-route-id="5">
            other
          </button>
        </form>
        <form asp-page-handler="Save">
          <button asp-page-handler="Remove" asp-route-row="2">
            remove
          </button>
        </form>
      </>
    );
  }

  onPostSave() {}
  onPostRemove() {}
}
