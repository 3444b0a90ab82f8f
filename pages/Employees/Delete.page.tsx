import { FromRoute, PageModel, Route, notFound, page, redirectToPage, type int } from "pagebind";
import { Title } from "../_components/Title.tsx";
import type { Employee, Employees } from "../_data/employees.ts";

@Route("{id:int}")
export default class DeleteModel extends PageModel {
  @FromRoute Id: int = 0;
  Employee?: Employee;

  constructor(private employees: Employees) {
    super();
  }

  async onGet() {
    this.Employee = await this.employees.find(this.Id);
    return this.Employee ? page() : notFound();
  }

  async onPost() {
    const employee = await this.employees.find(this.Id);
    if (!employee) return notFound();
    await this.employees.delete(this.Id);
    this.tempData.set("Message", `${employee.Name} was deleted.`);
    return redirectToPage("./Index");
  }

  render() {
    return (
      <>
        <Title text={`Delete ${this.Employee?.Name}?`}>This cannot be undone.</Title>
        <form method="post" class="actions">
          <button type="submit" class="danger">
            Delete
          </button>
          <a asp-page="./Index">Cancel</a>
        </form>
      </>
    );
  }
}
