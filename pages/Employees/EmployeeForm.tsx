import type { ComponentChildren } from "preact";
import { BindProperty, FileExtensions, KeepUpload, MaxFileSize, PageModel, type FormFile } from "pagebind";
import { Field } from "../_components/Field.tsx";
import { Employee, type Address, type Employees } from "../_data/employees.ts";

/** It is told nothing but the address, and its fields are still named Employee.HomeAddress.City. */
function AddressFields({ address }: { address: Address }) {
  return (
    <fieldset class="columns">
      <legend>Home address</legend>
      <Field asp-for={address.HouseNumber} />
      <Field asp-for={address.Street} />
      <Field asp-for={address.City} />
      <Field asp-for={address.PostalCode} />
      <Field asp-for={address.Country} />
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
          <Field asp-for={this.Employee.Name} />
          <Field asp-for={this.Employee.DOB} />
          <Field asp-for={this.Employee.Role}>
            <select asp-for={this.Employee.Role} />
          </Field>
        </div>
        <AddressFields address={this.Employee.HomeAddress} />
        <Field asp-for={this.Photo} />
        {more}
        <div class="actions">
          <button type="submit">Save</button>
          <a asp-page="/Employees/Index">Cancel</a>
        </div>
      </form>
    );
  }
}
