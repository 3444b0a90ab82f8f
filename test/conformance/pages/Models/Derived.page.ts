import { FromBody, MaxLength, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";

class Part {
  @MaxLength(4) Name?: string;
}
class Stock extends Map<string, int> {}
class Tags extends Set<string> {}
class Parts extends Array<Part> {}
class Keyed<T> extends Map<int, T> {}
class Bins extends Keyed<Part> {}
class Store {
  Stock = new Stock();
  Tags = new Tags();
  Parts?: Parts;
}

export default class DerivedModel extends EchoPage {
  private typed(value: object) {
    const type = [Stock, Tags, Parts, Bins, Store].findIndex((one) => value instanceof one);
    return this.echo({ type: ["Stock", "Tags", "Parts", "Bins", "Store"][type], value });
  }

  onPostStock(stock: Stock) {
    return this.typed(stock);
  }
  onPostTags(tags: Tags) {
    return this.typed(tags);
  }
  onPostParts(parts: Parts) {
    return this.typed(parts);
  }
  onPostBins(bins: Bins) {
    return this.typed(bins);
  }
  onPostStore(store: Store) {
    return this.typed(store);
  }
  onPostBody(@FromBody store: Store) {
    return this.typed(store);
  }
}
