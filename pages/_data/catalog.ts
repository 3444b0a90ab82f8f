import {
  BindNever,
  Decimal,
  Display,
  Range,
  Required,
  StringLength,
  Validate,
  type ValidationContext,
  type int,
} from "pagebind";
import type { Database } from "./database.ts";
import { contains } from "./search.ts";

export enum ProductSize {
  Small = 1,
  Medium,
  Large,
  XtraLarge,
}

export interface Category {
  Id: int;
  Name: string;
}

async function isCategory(id: int, { httpContext }: ValidationContext): Promise<string | undefined> {
  const categories = await httpContext.services.get(Catalog).categories();
  return categories.some(({ Id }) => Id === id) ? undefined : `There is no category ${id}.`;
}

export class Product {
  @BindNever Id: int = 0;
  @Required @StringLength(60) Name = "";
  @Display({ name: "Category" }) @Validate(isCategory) CategoryId: int = 1;
  @Range(0.01, 10_000) Price = new Decimal(0);
  Size = ProductSize.Medium;
}

export interface ListedProduct extends Product {
  Category: string;
}

export interface ProductFilter {
  Search?: string;
  Category?: int;
  Size?: ProductSize;
}

const toRow = ({ Name, CategoryId, Price, Size }: Product) => ({
  name: Name,
  category_id: CategoryId,
  price: Price.toFixed(),
  size: Size,
});

export class Catalog {
  constructor(private db: Database) {}

  categories(): Promise<Category[]> {
    return this.db.selectFrom("categories").select(["id as Id", "name as Name"]).orderBy("name").execute();
  }

  async list({ Search, Category, Size }: ProductFilter = {}, id?: int): Promise<ListedProduct[]> {
    const rows = await this.db
      .selectFrom("products")
      .innerJoin("categories", "categories.id", "category_id")
      .select([
        "products.id as Id",
        "products.name as Name",
        "category_id as CategoryId",
        "categories.name as Category",
        "price as Price",
        "size as Size",
      ])
      .$if(id !== undefined, (query) => query.where("products.id", "=", id!))
      .$if(Search !== undefined, (query) => query.where(contains("products.name", Search!)))
      .$if(Category !== undefined, (query) => query.where("category_id", "=", Category!))
      .$if(Size !== undefined, (query) => query.where("size", "=", Size!))
      .orderBy("products.id")
      .execute();
    return rows.map((row) => ({ ...row, Price: new Decimal(row.Price) }));
  }

  async find(id: int): Promise<ListedProduct | undefined> {
    return (await this.list({}, id))[0];
  }

  async add(product: Product): Promise<int> {
    return (await this.db.insertInto("products").values(toRow(product)).returning("id").executeTakeFirstOrThrow()).id;
  }

  /** False if there is no such product. */
  async update(id: int, product: Product): Promise<boolean> {
    return (
      (await this.db.updateTable("products").set(toRow(product)).where("id", "=", id).executeTakeFirst())
        .numUpdatedRows > 0
    );
  }

  async delete(id: int): Promise<boolean> {
    return (await this.db.deleteFrom("products").where("id", "=", id).executeTakeFirst()).numDeletedRows > 0;
  }
}
