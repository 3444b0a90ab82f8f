import { BindProperty, FromQuery, Range, Route, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";
import type { Address } from "../_models.ts";

@Route("{slug?}")
export class PropertiesModel extends EchoPage {
  @BindProperty Name?: string;
  @BindProperty({ supportsGet: true }) Size: int = 10;
  @BindProperty({ supportsGet: true }) Slug?: string;
  @BindProperty({ name: "q", supportsGet: true }) Search?: string;
  @BindProperty() @Range(1, 5) Stars?: int;
  @BindProperty() Home?: Address;
  @FromQuery Sort?: string;
  Unbound?: string;

  onGet() {
    const { Name, Size, Slug, Search, Stars, Home, Sort, Unbound } = this;
    return this.echo({ Name, Size, Slug, Search, Stars, Home, Sort, Unbound });
  }

  onPost() {
    return this.onGet();
  }
  onPut() {
    return this.onGet();
  }
}
