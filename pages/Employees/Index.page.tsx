import { BindProperty, EditorFor, PageModel, Range, type int } from "pagebind";
import { Title } from "../_components/Title.tsx";
import { Role, type Employee, type Employees } from "../_data/employees.ts";

const PAGE_SIZE = 5;

export default class EmployeesModel extends PageModel {
  @BindProperty({ supportsGet: true }) Search?: string;
  @BindProperty({ supportsGet: true }) @Range(1, 1_000_000) Page: int = 1;
  Found: Employee[] = [];
  PageCount = 1;

  constructor(private employees: Employees) {
    super();
  }

  async onGet() {
    if (!this.modelState.isValid) return;
    const { employees, total } = await this.employees.search(this.Search ?? "", (this.Page - 1) * PAGE_SIZE, PAGE_SIZE);
    this.Found = employees;
    this.PageCount = Math.max(1, Math.ceil(total / PAGE_SIZE));
  }

  render() {
    return (
      <>
        <Title text="Employees">The search and the page are bound from the query string.</Title>
        <div asp-validation-summary="ModelOnly" />
        <form method="get" class="actions fields">
          <EditorFor asp-for={this.Search} />
          <button class="quiet">Search</button>
          <a class="button" asp-page="./Create">
            New employee
          </a>
        </form>
        {this.Found.length === 0 ? (
          <p class="card">Nobody was found.</p>
        ) : (
          <div class="card">
            <table>
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Role</th>
                  <th>City</th>
                  <th>Actions</th>
                </tr>
              </thead>
              <tbody>
                {this.Found.map((employee) => (
                  <tr>
                    <td>
                      <a asp-page="./Details" asp-route-id={employee.Id}>
                        {employee.Name}
                      </a>
                    </td>
                    <td>{Role[employee.Role]}</td>
                    <td>{employee.HomeAddress.City}</td>
                    <td>
                      <a asp-page="./Edit" asp-route-id={employee.Id}>
                        Edit
                      </a>{" "}
                      <a asp-page="./Delete" asp-route-id={employee.Id}>
                        Delete
                      </a>
                    </td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        )}
        <nav class="actions" aria-label="Pages">
          {this.Page > 1 && (
            <a asp-route-page={this.Page - 1} asp-route-search={this.Search}>
              Previous
            </a>
          )}
          <span class="muted">
            Page {this.Page} of {this.PageCount}
          </span>
          {this.Page < this.PageCount && (
            <a asp-route-page={this.Page + 1} asp-route-search={this.Search}>
              Next
            </a>
          )}
        </nav>
      </>
    );
  }
}
