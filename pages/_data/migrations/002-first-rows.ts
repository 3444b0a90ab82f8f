import type { Migration } from "pagebind/database";
import type { Tables } from "../tables.ts";

export const up: Migration = async (untyped) => {
  const db = untyped.withTables<Pick<Tables, keyof Tables>>();
  const products = [
    ["Rain jacket", 1, "89.00", 3],
    ["Wool socks", 1, "12.50", 1],
    ["Tent", 2, "249.95", 4],
    ["Camp stove", 2, "54.00", 2],
    ["Trail map", 3, "9.99", 1],
  ] as const;
  const employees = [
    ["Sample Admin", "1984-02-29", 0, "1", "Example Street", "York", "YO1 0AA", "United Kingdom"],
    ["Sample Designer", "1991-07-14", 1, "22", "Example Road", "Malmö", "211 00", "Sweden"],
    ["Sample Manager", "1978-11-03", 2, "333", "Example Avenue", "Pune", "411001", "India"],
  ] as const;
  await db
    .insertInto("categories")
    .values(["Clothing", "Camping", "Maps"].map((name) => ({ name })))
    .execute();
  await db
    .insertInto("products")
    .values(products.map(([name, category_id, price, size]) => ({ name, category_id, price, size })))
    .execute();
  await db
    .insertInto("employees")
    .values(
      employees.map(([name, born, role, house_number, street, city, postal_code, country]) => ({
        name,
        born,
        role,
        house_number,
        street,
        city,
        postal_code,
        country,
      })),
    )
    .execute();
};
