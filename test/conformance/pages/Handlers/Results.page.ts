import { PageModel, file, notFound, redirect, redirectToPage, statusCode } from "pagebind";

export default class ResultsModel extends PageModel {
  onGetSibling() {
    return redirectToPage("./Named");
  }
  onGetSelf() {
    return redirectToPage();
  }
  onGetParent() {
    return redirectToPage("../Routes/Shop/Index");
  }
  onGetValues() {
    return redirectToPage("/Routes/Item", { id: 7, q: "a b&c" });
  }
  onGetHandler() {
    return redirectToPage("./Named", { handler: "Export" });
  }
  onGetLocal() {
    return redirect("/Routes/Shop?x=1");
  }
  onGetMissing() {
    return notFound();
  }
  onGetTeapot() {
    return statusCode(418);
  }
  onGetDownload() {
    return file(new TextEncoder().encode("a,b"), { type: "text/csv", name: "report.csv" });
  }
}
