import {
  BindProperty,
  Compare,
  CreditCard,
  EmailAddress,
  MinLength,
  PageModel,
  Phone,
  Range,
  RegularExpression,
  Remote,
  StringLength,
  Url,
  json,
  type Decimal,
  type int,
} from "pagebind";

class Input {
  @StringLength(5, { minimumLength: 2 }) Name = "";
  @Range(1, 2000) Count?: int;
  @Range(0.5, 2000) Money?: Decimal;
  Double?: number;
  @EmailAddress Email?: string;
  @Phone Phone?: string;
  @Url Site?: string;
  @CreditCard Card?: string;
  @RegularExpression(/a|[b-z]+\s*\d?/i) Code?: string;
  @Compare("Code") Again?: string;
  @MinLength(3) Notes?: string;
  @Remote("Check") User?: string;
}

const NAMES = ["Name", "Count", "Money", "Double", "Email", "Phone", "Site", "Card", "Code", "Again", "User"];

export default class ValidateModel extends PageModel {
  @BindProperty Input = new Input();

  async onGetCheck(input: { User: string }) {
    const user = input.User;
    if (user === "slow") await new Promise((resolve) => setTimeout(resolve, 600));
    return json(user === "free" || `${user} is taken.`);
  }

  onPost() {
    return this.modelState.errors;
  }

  render() {
    return (
      <form method="post">
        <div asp-validation-summary="All" />
        {NAMES.map((name) => (
          <p>
            <input asp-for={`Input.${name}`} />
            <span asp-validation-for={`Input.${name}`} />
          </p>
        ))}
        <textarea asp-for={this.Input.Notes} />
        <span asp-validation-for={this.Input.Notes} />
        <button>Save</button>
      </form>
    );
  }
}
