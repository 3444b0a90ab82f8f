import { PageModel, Route, type int } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

@Route("{id:int?}")
export default class SourcesModel extends PageModel {
  private received = {};

  onGet(id: int, size: int = 20, search?: string) {
    this.received = { id, size, search };
  }

  onPost(id: int, size: int = 20, search?: string) {
    this.onGet(id, size, search);
  }

  render() {
    return (
      <>
        <Title text="The order of sources">The form wins over the route, and the route over the query.</Title>
        <div asp-validation-summary="All" />
        <Facts of={this.received} />
        <form method="post" action="~/Samples/Sources/2?id=3" class="actions">
          <a href="~/Samples/Sources">Nothing</a>
          <a href="~/Samples/Sources?id=3&size=5&search=tea">Query 3</a>
          <a href="~/Samples/Sources/2?id=3">Route 2, query 3</a>
          <button name="id" value="1">
            Form 1, route 2, query 3
          </button>
        </form>
      </>
    );
  }
}
