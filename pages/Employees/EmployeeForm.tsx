import type { ComponentChildren } from "preact";
import { BindProperty, EditorFor, FileExtensions, KeepUpload, MaxFileSize, PageModel, type FormFile } from "pagebind";
import { Employee, type Address, type Employees } from "../_data/employees.ts";

/** It is told nothing but the address, and its fields are still named Employee.HomeAddress.City. */
function AddressFields({ address }: { address: Address }) {
  return (
    <fieldset class="columns">
      <legend>Home address</legend>
      <EditorFor asp-for={address} />
    </fieldset>
  );
}

/** What Create and Edit share. */
export abstract class EmployeeForm extends PageModel {
  @BindProperty Employee = new Employee();
  @BindProperty @KeepUpload @FileExtensions(["png", "jpg", "jpeg"]) @MaxFileSize(5_000_000) Photo?: FormFile;

  constructor(protected employees: Employees) {
    super();
  }

  protected form(more?: ComponentChildren) {
    return (
      <form method="post" class="card">
        <div asp-validation-summary="All" />
        <div class="columns">
          <EditorFor asp-for={this.Employee.Name} />
          <EditorFor asp-for={this.Employee.DOB} />
          <EditorFor asp-for={this.Employee.Role} />
        </div>
        <AddressFields address={this.Employee.HomeAddress} />
        <EditorFor asp-for={this.Photo} />
        {more}
        <div class="actions">
          <button type="submit">Save</button>
          <a asp-page="/Employees/Index">Cancel</a>
        </div>
      </form>
    );
  }
}
