import { FromRoute, Route, notFound, page, redirectToPage, type int } from "pagebind";
import { Title } from "../_components/Title.tsx";
import { EmployeeForm } from "./EmployeeForm.tsx";

@Route("{id:int}")
export default class EditModel extends EmployeeForm {
  async onGet(id: int) {
    const employee = await this.employees.find(id);
    if (!employee) return notFound();
    this.Employee = employee;
    return page();
  }

  // A form's values come before the route's, so without @FromRoute a posted id would choose another employee.
  async onPost(@FromRoute id: int) {
    if (!(await this.employees.find(id))) return notFound();
    if (!this.modelState.isValid) return page();
    await this.employees.update(id, this.Employee, this.Photo);
    this.tempData.set("Message", `${this.Employee.Name} was saved.`);
    return redirectToPage("./Details", { id });
  }

  render() {
    return (
      <>
        <Title text="Edit employee" />
        {this.form()}
      </>
    );
  }
}
