import { BindProperty, PageModel, page, partial, redirect, type FormFile } from "pagebind";
import "pagebind/client";

/** What each run of a test has posted so far. */
const posts = new Map<string, string[]>();

const FRESH_ROWS = ["tea", "milk", "cake"];

/** The query describes the form, and the pressed button's value the answer. */
export default class OutcomeModel extends PageModel {
  @BindProperty Text?: string;
  @BindProperty Notes?: string;
  @BindProperty Flag = false;
  @BindProperty Size?: "S" | "M" | "L";
  @BindProperty Scan?: FormFile;
  @BindProperty Rows: { Code?: string; Text?: string }[] = [];

  get plan() {
    return JSON.parse(this.httpContext.query.get("plan") ?? "{}");
  }

  get run(): string {
    return this.httpContext.query.get("run") ?? "";
  }

  onGet() {
    this.Rows = FRESH_ROWS.map((name) => ({ Code: name, Text: name }));
  }

  onGetPosts() {
    return posts.get(this.run) ?? [];
  }

  onPostOther() {
    return this.onPost();
  }

  async onPost() {
    const { form, request } = this.httpContext;
    const entries = [...form].filter(([name]) => !name.startsWith("__"));
    const files = await Promise.all(form.files.map(async ([, upload]) => [upload.name, await upload.text()]));
    const type = request.headers.get("content-type")!.split(";")[0];
    posts.set(this.run, [...(posts.get(this.run) ?? []), JSON.stringify([type, entries, files])]);

    const { kind, status = 200, to = "", headers, body = null } = JSON.parse(form.get("answer") ?? "{}");
    const url = to.replace("SELF", `/Browser/Outcome?${this.query}`).replace("RUN", this.run);
    if (kind === "redirect") return redirect(url);
    if (kind === "raw") return new Response(body, { status, headers: { ...headers, ...(to && { location: url }) } });
    if (kind === "fragment") return partial(this.form());
    if (kind === "drop-first") this.Rows.shift();
    if (kind === "invalid") this.modelState.addError("Text", "That will not do.");
    return page();
  }

  get query(): string {
    return String(new URLSearchParams({ run: this.run, plan: JSON.stringify(this.plan) }));
  }

  form() {
    const { enhance = true, names = [], formName, hasFile, buttons = [], hidesCodes = true } = this.plan;
    const self = `/Browser/Outcome?${this.query}`;
    const action = (to) => to?.replace("SELF", self).replace("RUN", this.run);
    return (
      <form method="post" id="main" name={formName} action={self} data-enhance={String(enhance)}>
        {!this.modelState.isValid && <p>Not saved.</p>}
        <input asp-for={this.Text} /> <span asp-validation-for={this.Text} />
        <details>
          <summary>More</summary>
          Why
        </details>
        <textarea asp-for={this.Notes} />
        <input asp-for={this.Flag} />
        <select asp-for={this.Size} />
        {hasFile && <input asp-for={this.Scan} />}
        {names.map((name) => (
          <input name={name} value={name} />
        ))}
        {this.Rows.map((row) => (
          <div class="row">
            {hidesCodes && <input asp-for={row.Code} type="hidden" />}
            <input asp-for={row.Text} />
            <button asp-remove={row} formaction={self} />
            <button asp-move-up={row} formaction={self} />
            <button asp-move-down={row} formaction={self} />
          </div>
        ))}
        <button asp-add={this.Rows} formaction={self} />
        {buttons.map(({ answer, formaction, ...attributes }, position) => (
          <button
            id={`button${position}`}
            name="answer"
            value={JSON.stringify(answer)}
            formaction={action(formaction)}
            {...attributes}
          >
            Send
          </button>
        ))}
      </form>
    );
  }

  render() {
    const count = posts.get(this.run)?.length ?? 0;
    return (
      <>
        <output class={`after-${count}`}>{count} posts</output>
        {this.form()}
        <form method="post" action="/Browser/Landing" id="second">
          <input name="Text" />
          <input type="checkbox" name="Tick" />
          <input type="radio" name="Pick" value="a" checked />
          <input type="radio" name="Pick" value="b" />
        </form>
        <dialog>Help</dialog>
        <div popover="manual">Tip</div>
        <p id="end">
          <a href="/Browser/Landing">Away</a>
        </p>
      </>
    );
  }
}
