import { PageModel, Route } from "pagebind";

@Route("{name}.{format}")
export default class ExportModel extends PageModel {
  render() {
    const { name, format } = this.httpContext.routeValues;
    return (
      <output>
        export {name} {format}
      </output>
    );
  }
}
