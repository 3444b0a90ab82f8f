import {
  PageModel,
  TempData,
  Temporal,
  Decimal,
  badRequest,
  challenge,
  content,
  created,
  file,
  forbid,
  json,
  noContent,
  notFound,
  ok,
  partial,
  redirect,
  redirectToPage,
} from "pagebind";

export default class ResultsModel extends PageModel {
  @TempData Note?: string;

  onGetOk() {
    return ok({ big: 2n ** 63n - 1n, exact: new Decimal("0.1000000000000000000000000001") });
  }
  onGetJson() {
    return json([1]);
  }
  onGetCreated() {
    return created("~/made/1");
  }
  onGetNoContent() {
    return noContent();
  }
  onGetBad() {
    this.modelState.addError("Name", "No.");
    return badRequest(this.modelState);
  }
  onGetMissing() {
    return notFound();
  }
  onGetForbid() {
    return forbid();
  }
  onGetChallenge() {
    return challenge();
  }
  onGetContent() {
    return content("<b>", "text/html");
  }
  onGetPartial(text: string) {
    return partial(<p>{text}</p>);
  }
  onGetRedirect(url: string) {
    return redirect(url);
  }
  onGetExternal(url: string) {
    return redirect(url, { external: true });
  }
  onGetToPage(q: string) {
    return redirectToPage("./Bind", { id: 3, q, tags: ["a", "b"] }, q);
  }
  onGetToNowhere(name: string) {
    return redirectToPage(name);
  }
  onGetDownload(name: string) {
    return file(
      (async function* () {
        yield "a";
        yield "b";
      })(),
      { name },
    );
  }
  onGetThrow() {
    this.httpContext.signIn({ name: "half" });
    throw new Error("The handler failed.");
  }
  onPostThrow() {
    throw "not even an Error";
  }
  onGetHeader() {
    this.httpContext.hono.header("x-own", "yes");
    this.Note = "with a cookie";
    return new Response("bare");
  }
  onGetNote(note: string) {
    this.Note = note;
    return redirectToPage(undefined, { handler: "Hop" });
  }
  onGetHop() {
    return redirectToPage(undefined, { handler: "ShowNote" });
  }
  onGetShowNote() {
    return this.Note ?? "none";
  }
  onGetStore() {
    this.tempData.set("All", {
      at: new Date(5),
      money: new Decimal("1.10"),
      day: new Temporal.PlainDate(2024, 2, 29),
      list: ["$Date", 1n],
    });
    return "stored";
  }
  onGetKeep() {
    const { at, money, day, list } = this.tempData.get("All") ?? {};
    this.tempData.keep("All");
    return [at?.getTime(), money?.plus(1), day?.add({ days: 1 }), typeof list?.[1], list?.[0]];
  }
  onGetHuge() {
    this.tempData.set("Huge", Array.from({ length: 2000 }, Math.random));
  }
  async onGetSlow(ms: number) {
    await new Promise((resolve) => setTimeout(resolve, ms));
    return "done";
  }
}
