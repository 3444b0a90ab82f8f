import type { int } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Optionals, Plains } from "../_models.ts";

export default class ScalarsModel extends EchoPage {
  onGet(values: Optionals) {
    return this.echo(values);
  }
  onPost(values: Optionals) {
    return this.echo(values);
  }
  onPostPlain(values: Plains) {
    return this.echo(values);
  }
  onGetPaging(page: int) {
    return this.echo({ page });
  }

  onGetParameters(id: int, size: int | undefined, name: string | null, all: boolean, limit: int = 20) {
    return this.echo({ id, size, name, all, limit });
  }
}
