import { BindProperty, Decimal, PageModel, TrackChanges, page, type int } from "pagebind";
import { store } from "./_store.ts";

class Department {
  Name = "";
  Budget = new Decimal(0);
  Code = "";
  Head = { First: "", Last: "" };
  Rooms: string[] = [];
  Prices: Record<string, int> = {};
  Notes = "";
}

export default class DepartmentModel extends PageModel {
  @BindProperty @TrackChanges Department = new Department();

  onGet() {
    this.Department = { ...store.department };
  }

  onPost() {
    this.modelState.merge(this.Department, store.department);
    if (!this.modelState.isValid) return page();
    store.department = { ...this.Department };
    return "Saved";
  }

  render() {
    const { Head, Rooms, Prices } = this.Department;
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <input asp-for={this.Department.Name} />
        <input asp-for={this.Department.Budget} />
        <input asp-for={this.Department.Code} disabled />
        <input asp-for={Head.First} />
        <input asp-for={Head.Last} />
        <textarea asp-for={this.Department.Notes} />
        {Rooms.map((_, i) => (
          <input asp-for={Rooms[i]} />
        ))}
        <button asp-add={Rooms} />
        {Object.keys(Prices).map((key) => (
          <input asp-for={Prices[key]} />
        ))}
        <button>Save</button>
      </form>
    );
  }
}
