import { Bind, FromBody, FromQuery, MaxLength, Required, ValidateNever, type int } from "pagebind";
import { EchoPage } from "../_echo.ts";

@Bind({ prefix: "to" })
class Destination {
  @MaxLength(4) City?: string;
}
class Harbour extends Destination {
  Dock?: string;
}
@Bind({ include: ["Name"] })
class Login {
  Name?: string;
  Role?: string;
}
@ValidateNever
class Jotting {
  @MaxLength(3) Text?: string;
  Title!: string;
  Count: int = 0;
  Place?: Destination;
}
class Memo extends Jotting {
  @MaxLength(3) More?: string;
}
class Pad {
  @Required First?: Jotting;
  Rest: Jotting[] = [];
}

export default class MarkedModel extends EchoPage {
  onPostPrefix(place: Destination) {
    return this.echo(place);
  }
  onPostOverridden(@Bind({ prefix: "via" }) place: Destination) {
    return this.echo(place);
  }
  onPostQuery(@FromQuery place: Destination) {
    return this.echo(place);
  }
  onPostBody(@FromBody place: Destination) {
    return this.echo(place);
  }
  onPostInherited(place: Harbour) {
    return this.echo(place);
  }
  onPostTrip(trip: { End?: Destination; Stops: Destination[] }) {
    return this.echo(trip);
  }
  onPostPlaces(places: Destination[]) {
    return this.echo(places);
  }
  onPostLogin(login: Login) {
    return this.echo(login);
  }
  onPostLogins(logins: Login[]) {
    return this.echo(logins);
  }
  onPostBoth(@Bind({ include: ["Name", "Role"] }) login: Login) {
    return this.echo(login);
  }
  onPostJotting(note: Jotting) {
    return this.echo(note);
  }
  onPostMemo(note: Memo) {
    return this.echo(note);
  }
  onPostPad(pad: Pad) {
    return this.echo(pad);
  }

  async onPostUpdate() {
    const place = new Destination();
    await this.tryUpdateModel(place);
    return this.echo(place);
  }
}
