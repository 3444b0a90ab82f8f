import { FromHeader, PageModel } from "pagebind";
import { Facts } from "../_components/Facts.tsx";
import { Title } from "../_components/Title.tsx";

class BrowserHeaders {
  @FromHeader Accept?: string;
  @FromHeader({ name: "Accept-Language" }) Language?: string;
  @FromHeader({ name: "Accept-Encoding" }) Encodings: string[] = [];
  @FromHeader({ name: "User-Agent" }) UserAgent?: string;
}

export default class HeadersModel extends PageModel {
  Received = new BrowserHeaders();

  onGet(headers: BrowserHeaders) {
    this.Received = headers;
  }

  render() {
    const { Encodings, ...others } = this.Received;
    return (
      <>
        <Title text="Headers">A string gets the whole header, and a list its comma-separated items.</Title>
        <Facts of={{ ...others, Encodings: Encodings.join(" · ") }} />
      </>
    );
  }
}
