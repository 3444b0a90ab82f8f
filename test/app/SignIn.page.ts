import { PageModel, redirect } from "pagebind";

export default class SignInModel extends PageModel {
  onGet() {
    return this.httpContext.user ?? "nobody";
  }

  onPost(name: string, roles: string[], persistent: boolean, returnUrl?: string) {
    this.httpContext.signIn({ name, roles }, { persistent });
    return redirect(returnUrl, { fallback: "~/SignIn" });
  }

  onPostOut() {
    this.httpContext.signOut();
  }
}
