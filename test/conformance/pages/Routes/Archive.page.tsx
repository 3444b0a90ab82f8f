import { PageModel, Route } from "pagebind";

@Route("{year:int:range(2000,2100)}/{month:int?}")
export default class ArchiveModel extends PageModel {
  render() {
    const { year, month } = this.httpContext.routeValues;
    return (
      <output>
        archive {year} {month}
      </output>
    );
  }
}
