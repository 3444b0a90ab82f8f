import { Decimal, Range, StringLength, type int } from "pagebind";
import type { Database } from "./database.ts";

export class ProductItem {
  Id: int = 0;
  @StringLength(60) Name = "";
  @Range(0.01, 10_000) Price = new Decimal(0);
}

/** What the Products grid has saved. */
export class PriceLists {
  constructor(private db: Database) {}

  async add(items: readonly ProductItem[]): Promise<number> {
    const { id } = await this.db
      .insertInto("price_lists")
      .values({ items: JSON.stringify(items) })
      .returning("id")
      .executeTakeFirstOrThrow();
    return id;
  }

  async find(id: number): Promise<ProductItem[]> {
    const row = await this.db.selectFrom("price_lists").select("items").where("id", "=", id).executeTakeFirst();
    const items = JSON.parse(row?.items ?? "[]") as ProductItem[];
    return items.map((item) => ({ ...item, Price: new Decimal(item.Price) }));
  }
}
