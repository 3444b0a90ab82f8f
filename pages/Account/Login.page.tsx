import {
  BindProperty,
  Compare,
  DataType,
  Display,
  EditorFor,
  FromQuery,
  PageModel,
  Required,
  StringLength,
  page,
  redirect,
  redirectToPage,
} from "pagebind";
import { Title } from "../_components/Title.tsx";
import { accountName, type Accounts } from "../_data/accounts.ts";

class Credentials {
  @Display({ name: "User name" }) @Required Name = "";
  @DataType("password") @Required Password = "";
}

class Registration {
  @Display({ name: "New user name" }) @Required @StringLength(40) Name = "";
  @Display({ name: "New password" }) @DataType("password") @Required @StringLength(200, { minimumLength: 8 }) Password =
    "";
  @Display({ name: "Repeat password" }) @DataType("password") @Compare("Password") ConfirmPassword = "";
}

export default class LoginModel extends PageModel {
  @BindProperty({ handlers: ["Login"] }) Login = new Credentials();
  @BindProperty({ handlers: ["Register"] }) Register = new Registration();
  @FromQuery ReturnUrl?: string;

  constructor(private accounts: Accounts) {
    super();
  }

  async onPostLogin() {
    if (!this.modelState.isValid) return page();
    if (await this.accounts.verify(this.Login.Name, this.Login.Password)) return this.signIn(this.Login.Name);
    this.modelState.addError("Login.Password", "The user name or the password is wrong.");
    return page();
  }

  async onPostRegister() {
    if (!this.modelState.isValid) return page();
    if (await this.accounts.register(this.Register.Name, this.Register.Password))
      return this.signIn(this.Register.Name);
    this.modelState.addError("Register.Name", "That name is taken.");
    return page();
  }

  onPostLogout() {
    this.httpContext.signOut();
    this.tempData.set("Message", "You are signed out.");
    return redirectToPage("/Index");
  }

  private signIn(name: string) {
    this.httpContext.signIn({ name: accountName(name) });
    this.tempData.set("Message", "You are signed in.");
    return redirect(this.ReturnUrl, { fallback: "~/Admin" });
  }

  render() {
    return (
      <>
        <Title text="Sign in">There is no built-in account. Register one to reach the admin pages.</Title>
        <div class="columns">
          <form class="card" asp-page-handler="Login" asp-route-ReturnUrl={this.ReturnUrl}>
            <h2>Log in</h2>
            <EditorFor asp-for={this.Login.Name} />
            <EditorFor asp-for={this.Login.Password} />
            <button type="submit">Log in</button>
          </form>
          <form class="card" asp-page-handler="Register" asp-route-ReturnUrl={this.ReturnUrl}>
            <h2>Register</h2>
            <EditorFor asp-for={this.Register.Name} />
            <EditorFor asp-for={this.Register.Password} />
            <EditorFor asp-for={this.Register.ConfirmPassword} />
            <button type="submit">Register</button>
          </form>
        </div>
        {this.httpContext.user && (
          <form asp-page-handler="Logout">
            <button class="quiet">Sign out</button>
          </form>
        )}
      </>
    );
  }
}
