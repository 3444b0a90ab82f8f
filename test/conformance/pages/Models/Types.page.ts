import { FromBody, Temporal } from "pagebind";
import { EchoPage } from "../_echo.ts";

type Talk = { Length: Temporal.Duration; Link?: URL; Version?: Uint8Array };

export default class TypesModel extends EchoPage {
  private show({ Length, Link, Version }: Talk) {
    const end = new Temporal.ZonedDateTime(0n, "UTC").add(Length);
    return this.echo({ ticks: end.epochNanoseconds / 100n, link: Link?.href, version: Version && [...Version] });
  }

  onGet(talk: Talk) {
    return this.show(talk);
  }
  onPost(talk: Talk) {
    return this.show(talk);
  }
  onPostBody(@FromBody talk: Talk) {
    return this.show(talk);
  }
  onPostDay(day?: Temporal.PlainDate) {
    return this.echo({ day });
  }
  onPostLocal(local?: Temporal.PlainDateTime) {
    return this.echo({ local });
  }
}
