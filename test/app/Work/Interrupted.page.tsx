import { BindProperty, Choices, DataType, EditorFor, PageModel, usePage } from "pagebind";
import { Outage } from "../../../framework/model/request/outage.ts";

/** The query's `at` says where the outage strikes. */
function strike(place: string, { query, request }) {
  if (request.method === "POST" && query.get("at") === place)
    throw new Error("An ORM's own error.", { cause: new Outage("The database is away.") });
}

const Message = () => <p>{usePage().tempData.get("Message")}</p>;

export default class InterruptedModel extends PageModel {
  @BindProperty Text = "";
  @BindProperty @DataType("password") Word = "";
  @BindProperty @Choices(({ httpContext }) => (strike("choices", httpContext), ["red"])) Colour?: string;

  onPost() {
    this.tempData.set("Message", "All saved.");
    this.httpContext.signIn({ name: "ann" });
    strike("handler", this.httpContext);
  }

  render() {
    return (
      <form method="post">
        <Message />
        <EditorFor asp-for={this.Text} />
        <EditorFor asp-for={this.Word} />
        <EditorFor asp-for={this.Colour} />
        <button>Save</button>
      </form>
    );
  }
}
