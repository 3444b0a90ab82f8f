import {
  BindProperty,
  Choices,
  DisplayFor,
  EditorFor,
  PageModel,
  Validate,
  When,
  json,
  page,
  type int,
} from "pagebind";
import { z } from "zod";
import { world } from "./_models.ts";

const TOWNS = Array.from({ length: 50 }, (_, i) => `Town ${i}`);
const isOn = (row: Row) => row.IsOn;

class Row {
  IsOn = false;
  @When(isOn) A = "";
  @When(isOn) B = "";
  @When(isOn) C = "";
  @When(isOn) D: string[] = [];
}

class Guest {
  Age?: int;
  Name = "";
  @Choices<Guest>(async ({ model }) => (model.Name === "" ? [] : TOWNS)) Town = "";
}

class Contact {
  @Validate(z.object({ email: z.email() })) Input!: { email: string };
}

interface Tree {
  Name: string;
  Left?: Tree;
  Right?: Tree;
}

class Gift {
  IsGift = false;
  @When<Gift>((gift) => !gift.IsFree) Payment?: { Kind: "card"; Number: string } | { Kind: "bank"; Iban: string };
  @When<Gift>((gift) => gift.IsGift) IsFree = false;
}

const words = z.object({ byKey: z.record(z.string(), z.string().min(3)), list: z.array(z.string().min(3)) });

function Counted() {
  world.seen++;
  return "x".repeat(1000);
}

async function Late() {
  await Promise.resolve();
  return <Counted />;
}

export default class ManyModel extends PageModel {
  @BindProperty Shown: { A?: string; B?: string; C?: string }[] = [];
  @BindProperty Guests: Guest[] = [];
  @BindProperty({ name: "Tree" }) Tree: Tree = { Name: "root" };
  @BindProperty Rows = new Set<Row>();
  @BindProperty Now: int[] = [];
  @BindProperty Later: int[] = [];

  #errorCount() {
    return json(Object.values(this.modelState.errors).flat().length);
  }

  onPost() {
    return page();
  }

  onPostNumbers(_ids: int[], _counts: Map<int, int>) {
    return this.#errorCount();
  }

  onPostWords(@Validate(words) _words: z.infer<typeof words>) {
    return this.#errorCount();
  }

  async onPostContacts(contacts: Contact[]) {
    this.modelState.clear();
    await this.tryValidateModel(contacts, { prefix: "contacts" });
    return this.#errorCount();
  }

  onPostGift(gift: Gift) {
    return json(gift);
  }

  render() {
    return (
      <form method="post">
        <DisplayFor asp-for={this.Shown} />
        <EditorFor asp-for={this.Guests} />
        <EditorFor asp-for={this.Tree} />
        <p>Last: {[...this.Rows].at(-1)?.A}</p>
        {this.Now.map(() => (
          <Counted />
        ))}
        {this.Later.map(() => (
          <Late />
        ))}
      </form>
    );
  }
}
