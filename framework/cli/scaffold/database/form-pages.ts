// Create and Edit, and the form that they share where a member refers to another record.
import { block, quoted, type Lines } from "../code.ts";
import { isPassword, words } from "../model.ts";
import { localName, modelImport, withImports } from "./imports.ts";
import { isConstructible, repositoryPath, valuesType } from "./repository.ts";
import { hasAny, referencesOf, type Column, type Table } from "./table.ts";
import { constructorOf, displayNameOf, jsxText, labelOf, pageFile, routeOf, within } from "./view.ts";

/** The references that need a select. One with choices of its own has it already. */
export const pickedColumns = (table: Table): Column[] =>
  referencesOf(table).filter(({ member }) => !hasAny(member, "Choices", "BindNever", "HiddenInput"));

function pickedMember(column: Column, { type }: Table): string {
  const { member, reference } = column;
  const { target } = reference!;
  const labels = [
    ...(displayNameOf(member) && type.class ? [] : [`@Display({ name: ${quoted(labelOf(column))} })`]),
    ...(member.optional || (hasAny(member, "Required") && type.class) ? [] : ["@Required"]),
  ];
  const isLong = member.type.kind === "scalar" && member.type.name === "int64";
  const declared = (isLong ? "bigint" : target.idType) + (member.optional === "null" ? " | null" : "");
  const lines = [
    ...labels,
    "@UIHint(Picker)",
    `@Choices(recordsOf(${target.name}Repository, ${quoted(member.name)}))`,
    `declare ${member.name}${member.omissible ? "?" : ""}: ${declared}${member.optional === "undefined" && !member.omissible ? " | undefined" : ""};`,
  ];
  return block(lines, 1);
}

/** A subclass lists its own members first, so the fields are named one by one, in the model's order. */
function fieldLines({ columns, variable }: Table): Lines {
  const members = columns.map(({ member }) => member).filter((member) => !hasAny(member, "BindNever"));
  const dependent = members.findIndex((member, at) => at > 0 && hasAny(member, "When", "Choices"));
  const last = members.findLastIndex((member) => hasAny(member, "When", "Choices"));
  return members.flatMap((member, at) => {
    const editor = `<EditorFor asp-for={${variable}.${member.name}}${at < last ? " asp-refresh" : ""} />`;
    const legend = `<legend>${jsxText(labelOf({ member }))}</legend>`;
    const fieldset = hasAny(member, "When") ? `fieldset asp-when={${variable}.${member.name}}` : "fieldset";
    const refresh = at === dependent ? ['<button asp-refresh class="refresh">Update</button>'] : [];
    return [...refresh, ...(member.type.kind === "object" ? within(fieldset, [legend, editor]) : [editor])];
  });
}

export function formFile(table: Table): string {
  const { name, variable, type } = table;
  const picked = pickedColumns(table);
  const members = picked.map((column) => pickedMember(column, table)).join("\n\n");
  const replaced = picked.map(({ member }) => quoted(member.name)).join(" | ");
  const input = type.class
    ? `export class ${name}Input extends ${localName(name)} {\n${members}\n}`
    : `class ${name}References {\n${members}\n}\n\nexport type ${name}Input = Omit<${localName(name)}, ${replaced}> & ${name}References;`;
  const code = `${input}

export function ${name}Fields({ "asp-for": ${variable} }: { "asp-for": AspFor<${valuesType(table, `${name}Input`)}> }) {
  return (
    <>
${block(fieldLines(table), 3)}
    </>
  );
}
`;
  const repositories = picked.map(({ reference }) => ({
    [repositoryPath(reference!.target, table)]: [`${reference!.target.name}Repository`],
  }));
  return withImports(code, modelImport(table, type.class !== undefined), ...repositories);
}

/** The page's bound property, which has the model's name. */
function property(table: Table, isNew: boolean): string {
  const { name } = table;
  const whole = pickedColumns(table).length > 0 ? `${name}Input` : localName(name);
  const type = valuesType(table, whole);
  if (!isNew || !isConstructible(table)) return `${name}!: ${type};`;
  return `${name}${type === whole ? "" : `: ${type}`} = new ${whole}();`;
}

const postFilter = (table: Table): string => (pickedColumns(table).length > 0 ? "@UseFilter(showFoundFirst)\n  " : "");

function view(table: Table, title: string, hidden: Lines): string {
  const { name } = table;
  const fields = `<${pickedColumns(table).length > 0 ? `${name}Fields` : "EditorFor"} asp-for={this.${name}} />`;
  return `beforeRender() {
    this.viewData.title = "${title} ${words(name)}";
  }

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        <form method="post">
${block(['<div asp-validation-summary="ModelOnly" />', ...hidden, fields], 5)}
          <div class="actions">
            <button>Save</button>
            <a asp-page="./Index">Cancel</a>
          </div>
        </form>
      </>
    );
  }`;
}

export function createPage(table: Table): string {
  const { name } = table;
  const code = `export default class CreateModel extends PageModel {
  @BindProperty ${property(table, true)}
  @BindProperty FormId: Guid = crypto.randomUUID();

  ${constructorOf(table)}

  ${postFilter(table)}async onPost() {
    if (!this.modelState.isValid) return page();
    const id = await this.repository.add(this.${name}, formKey(this.FormId, this.httpContext.form));
    this.tempData.set("Message", "The ${words(name)} was added.");
    return redirectToPage("./Details", { id });
  }

  ${view(table, "New", ['<input asp-for={this.FormId} type="hidden" />'])}
}
`;
  return pageFile(table, code);
}

export function editPage(table: Table): string {
  const { name, idType, columns } = table;
  const passwords = columns.filter(
    ({ member }) => member.optional && member.type.kind === "scalar" && isPassword(member),
  );
  const kept = passwords.map(({ member }) => `      this.${name}.${member.name} ??= stored.values.${member.name};\n`);
  const code = `${routeOf(table)}
export default class EditModel extends PageModel {
  @BindProperty @TrackChanges ${property(table, false)}

  ${constructorOf(table)}

  async onGet(id: ${idType}) {
    const stored = await this.repository.find(id);
    if (!stored) return notFound();
    this.${name} = stored.values;
    return page();
  }

  ${postFilter(table)}async onPost(@FromRoute id: ${idType}) {
    // Once more whenever someone else saves between the reading and the update.
    for (let stored; (stored = await this.repository.find(id)); ) {
${kept.join("")}      this.modelState.merge(this.${name}, stored.values);
      if (!this.modelState.isValid) return page();
      if (await this.repository.update(id, stored.version, this.${name})) {
        this.tempData.set("Message", "The ${words(name)} was saved.");
        return redirectToPage("./Details", { id });
      }
    }
    this.modelState.addError("", "This ${words(name)} has been deleted, so your changes were not saved.");
    return page();
  }

  ${view(table, "Edit", [])}
}
`;
  return pageFile(table, code);
}
