import { FromBody, FromHeader, FromQuery, FromRoute, Required, Route, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";

class Place {
  @FromHeader({ name: "X-Street" }) Street?: string;
  City?: string;
}
class Resident {
  Name?: string;
  Home?: Place;
}
class Envelope {
  @FromBody Letter?: { Text?: string };
}
class Paging {
  @FromQuery Size?: int;
  @FromRoute Id?: int;
}
class Counted {
  @FromHeader({ name: "X-Count" }) Count?: int;
  @Required Unit?: string;
}

@Route("{id?}")
export default class SourcesModel extends EchoPage {
  onPostResident(resident: Resident) {
    return this.echo(resident);
  }
  onPostHousehold(household: { Head?: Resident; Others: Resident[] }) {
    return this.echo(household);
  }
  onPostOptional(place?: Place) {
    return this.echo(place);
  }
  onPostMail(mail: { Envelope?: Envelope }) {
    return this.echo(mail);
  }
  onPostListing(listing: { Paging?: Paging }) {
    return this.echo(listing);
  }
  onPostTally(tally: { Counted?: Counted }) {
    return this.echo(tally);
  }
}
