import { Bind, FromForm, FromQuery, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";

type Postal = { Zip: int; Lines: string[] };
type Sender = { Name?: string; Address?: Postal };
class Flat {
  Name?: string;
  @Bind({ prefix: "" }) Address?: Postal;
}

export default class NamesModel extends EchoPage {
  onPostSender(sender: Sender) {
    return this.echo(sender);
  }
  onPostFlat(flat: Flat) {
    return this.echo(flat);
  }
  onPostBare(@Bind({ prefix: "" }) sender: Sender) {
    return this.echo(sender);
  }
  onPostText(@FromForm({ name: "" }) text?: string) {
    return this.echo({ text });
  }
  onGetText(@FromQuery({ name: "" }) text?: string, other?: string) {
    return this.echo({ text, other });
  }
  onPostNumbers(ids: int[]) {
    return this.echo(ids);
  }
  onPostUnnamed(@Bind({ prefix: "" }) ids: int[]) {
    return this.echo(ids);
  }
  onPostIndex(index: int, ids: int[]) {
    return this.echo({ index, ids });
  }
  onPostIndexes(index: int[]) {
    return this.echo(index);
  }
  onPostEntries(rows: { Index: int; Key?: string }[]) {
    return this.echo(rows);
  }
  onPostWords(words: Record<string, int>) {
    return this.echo(words);
  }
}
