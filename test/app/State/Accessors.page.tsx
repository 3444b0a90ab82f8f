import { BindProperty, Choices, PageModel, When, json, page, type int } from "pagebind";

class Address {
  IsAbroad = false;
  @When<Address>((address) => address.IsAbroad) Zip = "none";
  @Choices(() => ["home", "work"]) Kind = "home";
}

/** Its setters keep copies of what they are given. */
class Copying {
  #address = new Address();
  #rows: Address[] = [];

  get Address() {
    return this.#address;
  }
  set Address(address: Address) {
    this.#address = { ...address };
  }
  get Rows() {
    return this.#rows;
  }
  set Rows(rows: Address[]) {
    this.#rows = [...rows];
  }
}

class Account {
  #hash = "hash(old)";

  get Password() {
    return this.#hash;
  }
  set Password(text: string) {
    this.#hash = `hash(${text})`;
  }
  get FullName() {
    return `${this.FirstName}`;
  }
  set FullName(name: string) {
    this.FirstName = name.split(" ")[0]!;
  }
  FirstName!: string;
}

class Note {
  #id = 0;
  IsLong = false;
  @When<Note>((note) => note.IsLong) Text = "";
  @When<Note>((note) => note.isSigned()) Author = "";

  get Id() {
    return this.#id;
  }
  isSigned() {
    return false;
  }
  saved(id: int) {
    this.#id = id;
    return this;
  }
}

class SignedNote extends Note {
  #isSigned = true;

  override isSigned() {
    return this.#isSigned;
  }
}

class Entity {
  Name: string;
  HasNote = true;
  @When<Entity>((entity) => entity.HasNote) Note? = new Note();

  constructor(row: { name: string }) {
    this.Name = row.name;
  }
}

export default class AccessorsModel extends PageModel {
  @BindProperty Copying = new Copying();
  @BindProperty Note = new Note();

  onGet() {
    this.Note = Object.assign(new SignedNote().saved(7), { Text: "stale" });
  }

  onPost() {
    this.Note.saved(7);
    return page();
  }

  onPostCopying() {
    return json(this.Copying.Address);
  }

  async onPostAccount() {
    const account = new Account();
    await this.tryUpdateModel(account);
    return json([account.Password, account.FirstName, Object.keys(this.modelState.errors)]);
  }

  async onPostEntity() {
    const entity = new Entity({ name: "stored" });
    const note = entity.Note!.saved(7);
    await this.tryUpdateModel(entity);
    return json({ isSame: entity.Note === note, note: entity.Note });
  }

  render() {
    return (
      <form method="post">
        <p>Note {this.Note.Id}</p>
        <input asp-for={this.Note.Text} /> <input asp-when={this.Note.Author} asp-for={this.Note.Author} />
        {this.Copying.Rows.map((row) => (
          <select asp-for={row.Kind} />
        ))}
      </form>
    );
  }
}
