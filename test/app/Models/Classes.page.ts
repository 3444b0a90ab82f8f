import {
  Bind,
  BindRequired,
  FromBody,
  FromHeader,
  MaxLength,
  ModelBinder,
  PageModel,
  Validate,
  ValidateNever,
  type int,
} from "pagebind";

class Named {
  Name = "";
  Role = "guest";
}
@Bind({ include: ["Name", "Id"] })
class Account extends Named {
  Id: int = 0;
}
type Editable = Omit<Account, "Id">;
interface Extended extends Editable {
  Note?: string;
}

@Validate((stay: Stay) => stay.From <= stay.To || "Backwards.")
@Validate(async (stay: Stay) => stay.Guest.trim() !== "nobody" || "Who?")
class Stay {
  From: int = 0;
  To: int = 0;
  Guest = "";
}

@ValidateNever
class Draft {
  @MaxLength(1) Text = "";
  Inner!: { Title: string };
  Id: int = 0;
}
@BindRequired
class Strict {
  A: int = 0;
  B: int = 0;
}
@Bind({ prefix: "to" })
class Place {
  City = "";
  Zip = "";
}
class Chain {
  @FromHeader({ name: "X-Link" }) Link?: string;
  Next?: Chain;
}
@ModelBinder(({ text }) => text && new Words(text.split(" ")))
class Words extends Set<unknown> {}
interface Names extends Array<string> {}

export default class ClassesModel extends PageModel {
  private echo(model: unknown) {
    return { model, errors: this.modelState.errors };
  }

  onPostOmit(model: Omit<Account, "Id">) {
    return this.echo(model);
  }
  onPostAlias(model: Partial<Editable>) {
    return this.echo(model);
  }
  onPostExtended(model: Extended) {
    return this.echo(model);
  }
  onPostPick(model: Pick<Account, "Role">) {
    return this.echo(model);
  }
  onPostDates(model: Pick<Stay, "From" | "To">) {
    return this.echo(model);
  }
  onPostGuest(model: Omit<Stay, "To">) {
    return this.echo(model);
  }
  onPostPatch(model: Partial<Stay>) {
    return this.echo(model);
  }
  onPostDraft(model: Omit<Draft, "Id">) {
    return this.echo(model);
  }
  onPostStrict(model: Pick<Strict, "A">) {
    return this.echo(model);
  }
  onPostCity(model: Pick<Place, "City">) {
    return this.echo(model);
  }
  onPostTwo(model: { Start: Place; End: Place }) {
    return this.echo([model.Start.City, model.End.City]);
  }
  onPostBody(@FromBody model: { End: Place }) {
    return this.echo(model.End.City);
  }
  onPostChain(model: { First?: Chain }) {
    return this.echo(model);
  }
  onPostWords(words: Words, names: Names) {
    return this.echo([words, names]);
  }
  onPostReadonly(model: { readonly Id: int }) {
    return this.echo(model);
  }

  async onPostUpdate() {
    const accounts = new Map([["old", new Named()]]);
    await this.tryUpdateModel(accounts, { include: ["Name"] });
    return this.echo(accounts);
  }
}
