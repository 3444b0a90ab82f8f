import { Authorize, PageModel, Section } from "pagebind";

@Authorize
export default class AccountModel extends PageModel {
  render() {
    return (
      <>
        <Section name="title">Account</Section>
        <p>Signed in as {this.httpContext.user!.name}.</p>
      </>
    );
  }
}
