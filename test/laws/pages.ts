// The source of an app with one form for each generated model.
import { MODELS } from "./models.ts";
import { ITEMS } from "./values.ts";

export const CULTURES = ["en-US", "de-DE", "fr-FR", "de-CH", "ar-EG", "fa-IR", "th-TH"];

function memberSource(member, on, classes) {
  const type = typeOf(member, classes) + (member.optional ? ` | ${member.optional}` : "");
  const when = member.isConditional ? `@When((model) => model.${on}) ` : "";
  const choices = member.isListed ? `@Choices(async () => ${JSON.stringify(ITEMS[member.name])}) ` : "";
  return `${when}${choices}${member.key}: ${type} = revive(${JSON.stringify(member.initial)});`;
}

function classOf({ members, on }, classes, first = "") {
  const source = members.map((member) => memberSource(member, on, classes)).join("\n  ");
  classes.push(`class C${classes.length} {\n  ${first}${source}\n}`);
  return `C${classes.length - 1}`;
}

function typeOf(type, classes) {
  if (type.kind === "scalar") return type.name;
  if (type.kind === "choices") return `${type.name}[]`;
  if (type.kind === "object") return classOf(type, classes);
  if (type.kind === "union")
    return type.of.map((variant, v) => classOf(variant, classes, `Kind = "v${v}" as const; `)).join(" | ");
  return { array: "Array<", record: "Record<string, ", map: "Map<int, " }[type.kind] + `${typeOf(type.of, classes)}>`;
}

const INPUTS = { input: "", rounded: 'asp-format="{0:F1}"', number: 'type="number" step="any"', day: 'type="date"' };

function controlOf({ name, control, disabled }, place) {
  const common = `asp-for={${place}}${disabled === "itself" ? " disabled" : ""}`;
  const items = ITEMS[name] ? ` asp-items={${JSON.stringify(ITEMS[name])}}` : "";
  const tag = { textarea: "textarea", select: "select", group: "fieldset" }[control];
  const html = tag
    ? `<${tag} ${common}${tag === "textarea" ? "" : items} />`
    : `<input ${common} ${INPUTS[control] ?? `type="${control}"`} />`;
  return disabled === "fieldset" ? `<fieldset disabled>${html}</fieldset>` : html;
}

function fieldsOf(type, place, depth) {
  const members = (object) =>
    object.members.map((member) => fieldsOf(member, `${place}.${member.key}`, depth)).join("\n");
  if (type.control) return controlOf(type, place);
  if (type.kind === "object") return members(type);
  if (type.kind === "union") return `<fieldset asp-for={${place}.Kind} />${type.of.map(members).join("")}`;
  const value = `at(${place.replace(/\.(\w+)/g, ', "$1"').replace(/\[(\w+)\]/g, ", $1")})`;
  const keys = type.kind === "record" ? `Object.keys(${value} ?? {})` : `[...(${value}?.keys() ?? [])]`;
  const row = `${place}[k${depth}]`;
  const isArray = type.kind === "array";
  const buttons = isArray ? `<button asp-remove={${row}} /><button asp-move-up={${row}} />` : "";
  const add = isArray && depth % 2 === 0 ? `<button asp-add={${place}} />` : "";
  return `{${keys}.map((k${depth}) => <div>${fieldsOf(type.of, row, depth + 1)}${buttons}</div>)}${add}`;
}

function pageOf(model) {
  const classes = [];
  const type = typeOf(model, classes);
  const fields = model.isEdited ? "<EditorFor asp-for={this.Model} />" : fieldsOf(model, "this.Model", 0);
  const steps = `<Step name="Start" /><Step name="Model">${fields}</Step><Step name="End" />
        <button id="back" asp-step="back" /><button id="next" asp-step="next" />`;
  return `import "pagebind/client";
import { BindProperty, Choices, EditorFor, PageModel, Step, Steps, When, type Decimal, type Guid, type Temporal, type int } from "pagebind";
import { at, describe, records, revive } from "../../../../test/laws/codec.ts";

enum Level { Low = -1, High = 5 }
type Letter = "b" | "a" | "B";
${classes.join("\n")}

${model.hasSteps ? '@Steps(["Start", "Model", "End"])' : ""}
export default class extends PageModel {
  @BindProperty Model = new ${type}();
  onGet(id: string) { this.Model = revive(records.get(id)); }
  onPost(id: string, refuse: boolean) {
    if (refuse) this.modelState.addError("", "Refused.");
    else records.set(id + "/saved", { errors: this.modelState.errors, model: describe(this.Model) });
  }
  render() {
    return (
      <form method="post" data-enhance={this.httpContext.query.has("enhance") || undefined}>
        <div asp-validation-summary="All" />
        ${model.hasSteps ? steps : fields}
        <button id="refresh" asp-refresh />
        <button id="save">Save</button>
        <button id="refuse" name="refuse" value="true" formnovalidate>Refuse</button>
        <a id="away" href="/SignIn">Away</a>
      </form>
    );
  }
}`;
}

export const APP = {
  "pages/_app.ts": `import { defineApp } from "pagebind";
export default defineApp({
  cultures: ${JSON.stringify(CULTURES)},
  timeZone: "Europe/Berlin",
  authentication: { loginPage: "/SignIn" },
  folders: { "/Forms": { authorize: true } },
});`,
  "pages/_layout.tsx": `export default ({ children }) => <html><head><meta charset="utf-8" /></head><body>{children}</body></html>;`,
  "pages/SignIn.page.tsx": `import { PageModel, redirect } from "pagebind";
export default class extends PageModel {
  onPost(returnUrl?: string) { this.httpContext.signIn({ name: "ann" }); return redirect(returnUrl, { fallback: "~/SignIn" }); }
  render() { return <form method="post"><button id="sign-in">Sign in</button></form>; }
}`,
  "pages/Record.page.ts": `import { PageModel, json } from "pagebind";
import { records } from "../../../test/laws/codec.ts";
export default class extends PageModel {
  onGet(id: string) { return json(JSON.stringify(records.get(id) ?? null)); }
  onPost(id: string, data: string) { records.set(id, JSON.parse(data)); }
}`,
  ...Object.fromEntries(MODELS.map((model, i) => [`pages/Forms/Form${i}.page.tsx`, pageOf(model)])),
};
