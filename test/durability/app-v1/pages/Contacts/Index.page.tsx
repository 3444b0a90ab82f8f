import { PageModel, type int } from "pagebind";
import { Pager, SearchForm, SortHeader } from "../_components/List.tsx";
import type { Listing } from "../_data/listing.ts";
import type { ContactRepository, StoredContact } from "./ContactRepository.ts";

export default class IndexModel extends PageModel {
  Listing!: Listing<StoredContact>;

  constructor(private repository: ContactRepository) {
    super();
  }

  async onGet(search?: string, sort?: string, page?: int) {
    this.viewData.title = "Contacts";
    this.Listing = await this.repository.list({ search, sort, page });
  }

  render() {
    return (
      <>
        <div class="heading">
          <h1>{this.viewData.title}</h1>
          <a asp-page="./Create" class="button">New contact</a>
        </div>
        <SearchForm label="Search contacts" />
        <div class="table">
          <table>
            <thead>
              <tr>
                <SortHeader by="Name">Name</SortHeader>
                <SortHeader by="Email">Email</SortHeader>
                <SortHeader by="Birthday">Birthday</SortHeader>
                <SortHeader by="Group">Group</SortHeader>
                <th scope="col">Actions</th>
              </tr>
            </thead>
            <tbody>
              {this.Listing.items.map(({ id, values }) => (
                <tr>
                  <td data-label="Name">{values.Name}</td>
                  <td data-label="Email">{values.Email}</td>
                  <td data-label="Birthday"><output asp-for={values.Birthday} /></td>
                  <td data-label="Group"><output asp-for={values.Group} /></td>
                  <td>
                    <a asp-page="./Details" asp-route-id={id}>Details</a>
                    <a asp-page="./Edit" asp-route-id={id}>Edit</a>
                    <a asp-page="./Delete" asp-route-id={id}>Delete</a>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Pager listing={this.Listing} />
      </>
    );
  }
}
