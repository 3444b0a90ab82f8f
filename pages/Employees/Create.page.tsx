import { BindProperty, page, redirectToPage, type Guid } from "pagebind";
import { Title } from "../_components/Title.tsx";
import { EmployeeForm } from "./EmployeeForm.tsx";

export default class CreateModel extends EmployeeForm {
  @BindProperty FormId: Guid = crypto.randomUUID();

  async onPost() {
    if (!this.modelState.isValid) return page();
    const id = await this.employees.add(this.FormId, this.Employee, this.Photo);
    this.tempData.set("Message", `${this.Employee.Name} was added.`);
    return redirectToPage("./Details", { id });
  }

  render() {
    return (
      <>
        <Title text="New employee" />
        {this.form(<input asp-for={this.FormId} type="hidden" />)}
      </>
    );
  }
}
