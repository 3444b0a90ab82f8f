// Writes a generated page as a file.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../support/processes.ts";
import { CONTROLS } from "./controls.ts";
import { featuresOf } from "./features.ts";
import { buttonsOf, HANDLERS, handlersOf, nameInUrl } from "./handlers.ts";
import { KINDS } from "./kinds.ts";
import { PAGES } from "./pages.ts";
import { inOrder, View } from "./view.ts";

const IMPORTS = `import "pagebind/client";
import { BindNever, BindProperty, Choices, EditorFor, FromBody, KeepUpload, ModelBinder, PageModel, Required, Route } from "pagebind";
import { Step, Steps, TrackChanges, UIHint, UseFilter, Validate, When, json, page, redirect } from "pagebind";
import type { Decimal, FormFile, Guid, Temporal, int } from "pagebind";
import { z } from "zod";
import { MANY_ITEMS } from "../../generate/controls.ts";
import { Person, SlowTag, Tag, bindWord } from "../_binders.ts";
import { revive } from "../_codec.ts";
import { Field, OwnArea, OwnInput, OwnSelect, Slow, at, keysOf } from "../_parts.tsx";
import { filter, load, loadCopy, settingsOf, shared, witness } from "../_probe.ts";

enum Level { Low = -1, High = 5 }
type Letter = "b" | "a" | "B";`;

const typeSource = (type) => KINDS[type.kind].source(type, typeSource);
const zodSource = (type) => KINDS[type.kind].zod(type, zodSource) + (type.optional ? ".optional()" : "");

/** The constants of a page's module. Each method declares one, and gives its name. */
class Constants {
  lines = [];

  constructor(pageName) {
    this.pageName = pageName;
  }

  #declare(source) {
    this.lines.push(`const K${this.lines.length} = ${source};`);
    return `K${this.lines.length - 1}`;
  }

  shared(what, value, isFrozen) {
    return this.#declare(`shared("${this.pageName}", "${what}", ${JSON.stringify(value)}, ${isFrozen})`);
  }

  schema(member) {
    const wide = `${zodSource(member)}.extend({ Role: z.string().optional() })`;
    return (member.schema.constant = this.#declare(member.schema.isAsync ? `${wide}.refine(async () => true)` : wide));
  }
}

function memberSource(member, constants, isInEditor) {
  const { key, initial, optional, schema } = member;
  const decorators = featuresOf(member).flatMap(({ decorator }) => decorator?.(member, constants) ?? []);
  const hint = isInEditor && CONTROLS[member.control]?.hint;
  if (hint) decorators.push(`@UIHint(${hint})`);
  const type = schema?.isPicked
    ? `Pick<z.infer<typeof ${schema.constant}>, ${member.members.map((inner) => `"${inner.key}"`).join(" | ")}>`
    : typeSource(member);
  let value = initial === undefined ? "undefined" : `revive(${JSON.stringify(initial)})`;
  if (member.isConstructed) value = `new ${member.className}()`;
  if (member.shared) value = constants.shared(`the initialiser of ${key}`, initial, member.shared === "frozen");
  return [...decorators, `${key}: ${type}${optional ? ` | ${optional}` : ""} = ${value};`].join(" ");
}

function classSource(object, constants) {
  const members = inOrder(object).map((member) => memberSource(member, constants, object.isInEditor));
  if (object.tag) members.unshift(`Kind = "${object.tag}" as const;`);
  return `class ${object.className} {\n  ${members.join("\n  ")}\n}`;
}

function propertySource(page, property, constants) {
  const handlers = handlersOf(page).filter((name) => HANDLERS[name].bindsProperties);
  return [
    `@BindProperty({ handlers: ${JSON.stringify(handlers.map(nameInUrl))} })`,
    property.isTracked ? "@TrackChanges" : "",
    property.pageWhen ? `@When((page) => page.A.${property.pageWhen})` : "",
    memberSource(property, constants, false),
  ].join(" ");
}

function formSource(page, view) {
  const [a, b] = page.type.members.map((property) => view.member(property, { field: "this", value: "this" }));
  const steps = `<Step name="A">${a}</Step>\n<Step name="B">${b}</Step>\n<Step name="Review">That is all.</Step>
        <button asp-step="back">Back</button> <button asp-step="next" formnovalidate>Continue</button>`;
  const button = (name, text = name, more = "") =>
    `<button${name === "Save" ? "" : ` asp-page-handler="${name}"`}${more}>${text}</button>`;
  return `<form method="post" asp-page-handler="" data-enhance={isEnhanced || undefined}>
        {hasSummary && <div asp-validation-summary="ModelOnly" />}
        ${page.isSlow ? "<Slow />" : ""}
        ${page.hasSteps ? steps : `${a}\n${b}`}
        <button asp-refresh>Refresh</button>
        ${buttonsOf(page)
          .map((name) => button(name, name, name === "Refuse" ? " formnovalidate" : ""))
          .join("\n        ")}
        ${button("Save", "Save unchecked", " formnovalidate")}
        <a href="/SignIn">Away</a>
      </form>`;
}

export function sourceOf(page) {
  const constants = new Constants(page.name);
  const view = new View();
  const classes = page.classes.map((object) => classSource(object, constants));
  const properties = page.type.members.map((property) => propertySource(page, property, constants));
  const form = formSource(page, view);
  return `${IMPORTS}

${[...constants.lines, ...classes, ...view.components].join("\n")}

@Route("{id}") @UseFilter(filter) ${page.hasSteps ? '@Steps(["A", "B", "Review"])' : ""}
export default class extends PageModel {
  ${properties.join("\n  ")}

  onGet() {
    Object.assign(this, load(this));
  }

  ${handlersOf(page)
    .map((name) => HANDLERS[name].source(page))
    .join("\n\n  ")}

  render() {
    const { isEnhanced, hasSummary } = settingsOf(this);
    return (
      ${form}
    );
  }
}
`;
}

/** Gives the folder of the app's pages. */
export function writeTogetherPages(root) {
  const folder = "test/together/pages";
  const forms = join(root, folder, "Forms");
  rmSync(forms, { recursive: true, force: true });
  writeFiles(forms, Object.fromEntries(PAGES.map((page) => [`${page.name}.page.tsx`, sourceOf(page)])));
  return folder;
}
