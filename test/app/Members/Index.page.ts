import { AllowAnonymous, Authorize, PageModel } from "pagebind";

export default class MembersModel extends PageModel {
  onGet() {
    return "members";
  }
  @AllowAnonymous onGetPublic() {
    return "public";
  }
  @Authorize({ roles: ["admin", "owner"] }) onGetAdmin() {
    return "admin";
  }
  @Authorize({ policy: "adult" }) onGetAdult() {
    return "adult";
  }
}
