import {
  BindNever,
  BindProperty,
  Choices,
  DataType,
  Display,
  DisplayFor,
  EditorFor,
  HiddenInput,
  PageModel,
  Range,
  Temporal,
  UIHint,
  page,
  useField,
  type AspFor,
  type int,
} from "pagebind";

function Stars({ "asp-for": field }: { "asp-for": AspFor<int> }) {
  const { attributes, text } = useField(field);
  return <input {...attributes} class="stars" value={text} />;
}

function Radios({ "asp-for": field }: { "asp-for": AspFor }) {
  const { name, choices } = useField(field);
  return choices.map(({ value, text, selected }) => (
    <input type="radio" name={name} value={String(value)} checked={selected} aria-label={text} />
  ));
}

const rooms = async () => [
  { value: 1, text: "Hall" },
  { value: 2, text: "Attic" },
];

class Person {
  Name = "Ann";
  Boss?: Person;
}

class Party {
  @HiddenInput Id: int = 7;
  @BindNever Secret = "kept";
  @Display({ name: "Title", description: "For the invitation" }) Name = "Tea";
  @DataType("password") Word = "";
  Day = new Temporal.PlainDate(2024, 3, 15);
  Public = true;
  Dry?: boolean;
  @UIHint(Stars) @Range(1, 5) Rating: int = 3;
  @Choices(rooms) Room: int = 2;
  @Choices(rooms) Spare: int[] = [1];
  Host = new Person();
  Guests = [new Person()];
  Tags = ["a"];
  Prices: Record<string, int> = { "tea pot": 2 };
  Pay: { Kind: "card"; Number: string; Memo?: string } | { Kind: "cash"; Memo?: string } = {
    Kind: "cash",
    Memo: "soon",
  };

  get Shout() {
    return this.Name.toUpperCase();
  }
}

export default class EditorsModel extends PageModel {
  static layout = ({ children }) => (
    <html lang="en">
      <head>
        <title>Party</title>
      </head>
      <body>
        <main>
          <h1>Party</h1>
          {children}
        </main>
      </body>
    </html>
  );

  @BindProperty Party = new Party();
  @BindProperty @Choices(rooms) Floor: int = 2;

  onPost() {
    return this.modelState.isValid ? { ...this.Party, Floor: this.Floor } : page();
  }

  render() {
    if (this.httpContext.query.has("display")) return <DisplayFor asp-for={this.Party} />;
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        <EditorFor asp-for={this.Party} />
        <Radios asp-for={this.Floor} />
        <button>Save</button>
      </form>
    );
  }
}
