import { PageModel } from "pagebind";
import { Directory } from "./_components/Directory.tsx";
import { Title } from "./_components/Title.tsx";
import { SAMPLES } from "./Samples/list.ts";

const PAGES = [
  ["/Order", "Order", "The smallest form: one model, string paths and a redirect."],
  ["/Products", "Products", "A grid whose rows name their own fields."],
  ["/Invoice", "Invoice", "Row buttons, a union, a kept upload and an island."],
  ["/Permit", "Permit", "Four steps, with fields that depend on others."],
  ["/Employees", "Employees", "Create, edit, delete, search and paging, with a photo."],
  ["/Catalog", "Catalog", "A list filtered by its query string."],
  ["/Account/Login", "Sign in", "Two forms on one page, each validated alone."],
  ["/Admin", "Admin", "A folder with its own layout, behind sign-in."],
] as const;

export default class IndexModel extends PageModel {
  Message = "Welcome!";

  onGet(message?: string) {
    this.Message = message ?? this.Message;
  }

  render() {
    return (
      <>
        <Title text={this.Message}>
          Each page here is one short file under <code>pages/</code>, and works with scripts off.
        </Title>
        <Directory of={PAGES} />
        <h2>Model binding, one rule at a time</h2>
        <Directory of={SAMPLES} />
      </>
    );
  }
}
