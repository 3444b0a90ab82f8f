import { FromRoute, Route, TrackChanges, notFound, page, redirectToPage, type int } from "pagebind";
import { Title } from "../_components/Title.tsx";
import { Employee } from "../_data/employees.ts";
import { EmployeeForm } from "./EmployeeForm.tsx";

@Route("{id:int}")
export default class EditModel extends EmployeeForm {
  @TrackChanges override Employee = new Employee();

  async onGet(id: int) {
    const employee = await this.employees.find(id);
    if (!employee) return notFound();
    this.Employee = employee;
    return page();
  }

  // A form's values come before the route's, so without @FromRoute a posted id would choose another employee.
  async onPost(@FromRoute id: int) {
    const stored = await this.employees.find(id);
    if (!stored) return notFound();
    this.modelState.merge(this.Employee, stored);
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
