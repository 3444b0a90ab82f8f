import { PageModel, Route, file, notFound, page, type int } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";
import { Role, type Employee, type Employees } from "../_data/employees.ts";

@Route("/Employees/{id:int}")
export default class DetailsModel extends PageModel {
  Employee?: Employee;

  constructor(private employees: Employees) {
    super();
  }

  // The route comes before the query, so /Employees/2?id=1 is employee 2.
  async onGet(id: int) {
    this.Employee = await this.employees.find(id);
    return this.Employee ? page() : notFound();
  }

  async onGetPhoto(id: int) {
    const photo = await this.employees.photoOf(id);
    // The type comes from the first byte, never from what the uploader claimed.
    return photo ? file(photo, { type: photo[0] === 0x89 ? "image/png" : "image/jpeg" }) : notFound();
  }

  render() {
    const { Id, Name, DOB, Role: role, HomeAddress: home, PhotoName } = this.Employee!;
    const address = `${home.HouseNumber} ${home.Street}, ${home.PostalCode} ${home.City}, ${home.Country}`;
    return (
      <>
        <Title text={Name} />
        {PhotoName && <img class="photo" src="?handler=Photo" alt={Name} />}
        <Facts of={{ "Date of birth": DOB, Role: Role[role], "Home address": address }} />
        <div class="actions">
          <a class="button" asp-page="./Edit" asp-route-id={Id}>
            Edit
          </a>
          <a asp-page="./Delete" asp-route-id={Id}>
            Delete
          </a>
          <a asp-page="./Index">All employees</a>
        </div>
      </>
    );
  }
}
