import { EditorFor, Section } from "pagebind";
import ProductsModel from "./Products.page.tsx";

export default class EditorModel extends ProductsModel {
  override render() {
    return (
      <form method="post">
        <Section name="title">Products</Section>
        <EditorFor asp-for={this.Products} />
        <button>Save</button>
      </form>
    );
  }
}
