import type { int } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Basket, Role, Row } from "../_models.ts";

export default class ListsModel extends EchoPage {
  onGet(ids: int[]) {
    return this.echo(ids);
  }
  onPost(ids: int[]) {
    return this.echo(ids);
  }
  onPostPlaces(places: (string | null)[]) {
    return this.echo(places);
  }
  onPostFlags(flags: readonly boolean[]) {
    return this.echo(flags);
  }
  onPostRoles(roles: Set<Role>) {
    return this.echo(roles);
  }
  onPostGrid(grid: int[][]) {
    return this.echo(grid);
  }
  onGetRows(rows: Row[]) {
    return this.echo(rows);
  }
  onPostRows(rows: Array<Row>) {
    return this.echo(rows);
  }
  onPostCount(rows: Row[]) {
    return this.echo(rows.length);
  }
  onPostBasket(basket: Basket) {
    return this.echo(basket);
  }
  onPostWords(words: Record<string, string | null>) {
    return this.echo(words);
  }
  onPostScores(scores: Map<int, int>) {
    return this.echo(scores);
  }
  onPostStock(stock: Map<string, Row>) {
    return this.echo(stock);
  }
  onPostGroups(groups: { [name: string]: int[] }) {
    return this.echo(groups);
  }
}
