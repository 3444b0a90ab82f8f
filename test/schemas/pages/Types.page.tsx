import { BindProperty } from "pagebind";
import { box } from "../box.ts";
import { EchoPage } from "./_echo.ts";
import type { Kinds } from "./_kinds.ts";

export default class TypesModel extends EchoPage {
  @BindProperty Input: Kinds = {};

  onGet() {
    this.Input = box.stored;
  }
  onPost() {
    return this.echo(this.Input);
  }
  render() {
    return (
      <form method="post">
        {box.controls.map(([name]) => (
          <input asp-for={`${name}`} />
        ))}
        <button>Save</button>
      </form>
    );
  }
}
