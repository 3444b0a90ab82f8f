import {
  BindProperty,
  EditorFor,
  FromForm,
  FromHeader,
  FromQuery,
  FromRoute,
  PageModel,
  Route,
  type int,
} from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

class Review {
  @FromRoute Id?: int;
  @FromQuery({ name: "ref" }) Referrer?: string;
  @FromHeader({ name: "Accept-Language" }) Language?: string;
  @FromForm Comment?: string;
}

@Route("{id:int?}")
export default class MixedModel extends PageModel {
  @BindProperty({ supportsGet: true }) Review = new Review();

  onPost() {}

  render() {
    return (
      <>
        <Title text="Four sources, one model">Each member names its own source, and no other can set it.</Title>
        <form class="card" asp-route-id={7} asp-route-ref="newsletter">
          <EditorFor asp-for={this.Review.Comment} />
          <button type="submit">Send</button>
        </form>
        <Facts of={{ ...this.Review }} />
      </>
    );
  }
}
