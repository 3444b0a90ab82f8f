import { FromForm, FromHeader, FromQuery, FromRoute, Route, type FormCollection, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Mixed } from "../_models.ts";

@Route("{id?}")
export default class SourcesModel extends EchoPage {
  onGet(id?: int) {
    return this.echo({ id });
  }
  onPost(id?: int) {
    return this.echo({ id });
  }
  onPostQuery(@FromQuery id?: int) {
    return this.echo({ id });
  }
  onPostRoute(@FromRoute id?: int) {
    return this.echo({ id });
  }
  onPostForm(@FromForm id?: int) {
    return this.echo({ id });
  }
  onPostRenamed(@FromQuery({ name: "sort-by" }) sort?: string) {
    return this.echo({ sort });
  }
  onPostMixed(input: Mixed) {
    return this.echo(input);
  }
  onPostRaw(form: FormCollection) {
    return this.echo({ colours: form.getAll("colour") });
  }

  onGetHeaders(
    @FromHeader({ name: "X-Count" }) count: int | undefined,
    @FromHeader({ name: "X-Tags" }) tags: string[],
    @FromHeader accept?: string,
  ) {
    return this.echo({ count, tags, accept });
  }
}
