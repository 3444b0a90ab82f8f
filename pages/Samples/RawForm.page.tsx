import { PageModel, type FormCollection } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

export default class RawFormModel extends PageModel {
  private received: [string, string][] = [];

  onPost(form: FormCollection) {
    this.received = [...form].filter(([name]) => !name.startsWith("__"));
  }

  render() {
    const { form } = this.httpContext;
    return (
      <>
        <Title text="The raw form">
          A <code>FormCollection</code> holds every key, with no model at all.
        </Title>
        <form method="post" class="card">
          <label class="field">
            Note <input name="note" value={form.get("note")} />
          </label>
          <div class="actions">
            {["red", "green", "blue"].map((colour) => (
              <label>
                <input type="checkbox" name="colour" value={colour} checked={form.getAll("colour").includes(colour)} />{" "}
                {colour}
              </label>
            ))}
          </div>
          <button type="submit">Send</button>
        </form>
        <Facts of={this.received} />
      </>
    );
  }
}
