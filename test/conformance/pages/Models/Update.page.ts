import { MaxLength, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";

class Item {
  @MaxLength(4) Name?: string;
  Count: int = 0;
}
class Shelf {
  Items: Item[] = [{ Name: "old", Count: 7 }];
}

const stored = (): Item[] => [
  { Name: "old", Count: 7 },
  { Name: "aged", Count: 8 },
];

export default class UpdateModel extends EchoPage {
  async onPostRows() {
    const value = stored();
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "rows" }), value });
  }
  async onPostBare() {
    const value = stored();
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "" }), value });
  }
  async onPostNumbers() {
    const value: int[] = [7, 8, 9];
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "ids" }), value });
  }
  async onPostSet() {
    const value = new Set<int>([7]);
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "ids" }), value });
  }
  async onPostMap() {
    const value = new Map<string, int>([["old", 7]]);
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "stock" }), value });
  }
  async onPostRecord() {
    const value: Record<string, Item> = { old: { Count: 7 } };
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "stock" }), value });
  }
  async onPostShelf() {
    const value = new Shelf();
    return this.echo({ updated: await this.tryUpdateModel(value, { prefix: "shelf" }), value });
  }
}
