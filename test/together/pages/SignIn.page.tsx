import { PageModel, redirect } from "pagebind";

export default class extends PageModel {
  onGetOut() {
    this.httpContext.signOut();
  }

  onGetCulture(name: string) {
    this.httpContext.hono.header("set-cookie", `culture=${name}; Path=/`, { append: true });
  }

  onPost(returnUrl?: string) {
    this.httpContext.signIn({ name: "ann" });
    return redirect(returnUrl, { fallback: "~/SignIn" });
  }

  render() {
    return (
      <form method="post">
        <button>Sign in</button>
      </form>
    );
  }
}
