import { useService } from "pagebind";
import { ProductTable } from "../_components/ProductTable.tsx";
import { Title } from "../_components/Title.tsx";
import { Catalog } from "../_data/catalog.ts";

/** An async component loads its own data. */
async function AllProducts() {
  return <ProductTable products={await useService(Catalog).list()} page="./Edit" />;
}

export default function Admin() {
  return (
    <>
      <Title text="Admin">Choose a product to edit.</Title>
      <AllProducts />
    </>
  );
}
