import { ProductSize, type ListedProduct } from "../_data/catalog.ts";

/** Each name links to `page`, with the product's id. */
export function ProductTable({ products, page }: { products: readonly ListedProduct[]; page: string }) {
  if (products.length === 0) return <p class="card">No products match.</p>;
  return (
    <div class="card">
      <table>
        <thead>
          <tr>
            <th>Name</th>
            <th>Category</th>
            <th>Size</th>
            <th class="number">Price</th>
          </tr>
        </thead>
        <tbody>
          {products.map((product) => (
            <tr>
              <td>
                <a asp-page={page} asp-route-id={product.Id}>
                  {product.Name}
                </a>
              </td>
              <td>{product.Category}</td>
              <td>{ProductSize[product.Size]}</td>
              <td class="number">{product.Price}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
