import { PageModel, Route, notFound, page, type int } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";
import { ProductSize, type Catalog, type ListedProduct } from "../_data/catalog.ts";

@Route("/Catalog/{id:int}")
export default class DetailsModel extends PageModel {
  Product?: ListedProduct;

  constructor(private catalog: Catalog) {
    super();
  }

  async onGet(id: int) {
    this.Product = await this.catalog.find(id);
    return this.Product ? page() : notFound();
  }

  render() {
    const { Name, Category, Size, Price } = this.Product!;
    return (
      <>
        <Title text={Name} />
        <Facts of={{ Category, Size: ProductSize[Size], Price }} />
        <p>
          <a asp-page="./Index">All products</a>
        </p>
      </>
    );
  }
}
