import { PageModel, redirectToPage } from "pagebind";

export default class SignInModel extends PageModel {
  onGet() {
    this.httpContext.signIn({ name: "ada", roles: ["Editor"] });
    return redirectToPage("/Account");
  }
}
