import { BindProperty, PageModel, redirect } from "pagebind";

export default class SignInModel extends PageModel {
  @BindProperty Name = "";

  onPost() {
    this.httpContext.signIn({ name: this.Name });
    return redirect("~/Photo");
  }

  render() {
    return (
      <form method="post">
        <input asp-for={this.Name} />
        <button>Sign in</button>
      </form>
    );
  }
}
