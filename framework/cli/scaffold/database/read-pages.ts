// The pages that show records: the list, the details, and the one that asks before a delete.
import { humanize } from "../../../model/culture/culture.ts";
import { block, quoted, type Lines } from "../code.ts";
import { words } from "../model.ts";
import { withImports } from "./imports.ts";
import { hasAny, listedColumns, referencesOf, type Column, type Table } from "./table.ts";
import { constructorOf, jsxText, labelOf, pageFile, referenceLink, routeOf, within } from "./view.ts";

function cell(column: Column): Lines {
  const label = labelOf(column);
  const start = `td data-label=${/["&]/.test(label) ? `{${quoted(label)}}` : `"${label}"`}`;
  if (column.reference) return within(start, referenceLink(column));
  const { member } = column;
  const isText = member.type.kind === "scalar" && member.type.name === "string" && !hasAny(member, "DisplayFormat");
  // Choices would cost a query for each row.
  const isBare = isText || hasAny(member, "Choices");
  return [`<${start}>${isBare ? `{values.${member.name}}` : `<output asp-for={values.${member.name}} />`}</td>`];
}

export function indexPage(table: Table): string {
  const { name, plural } = table;
  const columns = listedColumns(table);
  const headers = columns.map((one) => `<SortHeader by="${one.member.name}">${jsxText(labelOf(one))}</SortHeader>`);
  const cells = columns.flatMap(cell);
  const parts = ["id", ...["values", "titles"].filter((part) => cells.some((line) => line.includes(`{${part}.`)))];
  const code = `export default class IndexModel extends PageModel {
  Listing!: Listing<Stored${name}>;

  ${constructorOf(table)}

  async onGet(search?: string, sort?: string, page?: int) {
    this.viewData.title = "${humanize(plural)}";
    this.Listing = await this.repository.list({ search, sort, page });
  }

  render() {
    return (
      <>
        <div class="heading">
          <h1>{this.viewData.title}</h1>
          <a asp-page="./Create" class="button">New ${words(name)}</a>
        </div>
        <SearchForm label="Search ${words(plural)}" />
        <div class="table">
          <table>
            <thead>
              <tr>
${block([...headers, '<th scope="col">Actions</th>'], 8)}
              </tr>
            </thead>
            <tbody>
              {this.Listing.items.map(({ ${parts.join(", ")} }) => (
                <tr>
${block([...cells, "<td>"], 9)}
                    <a asp-page="./Details" asp-route-id={id}>Details</a>
                    <a asp-page="./Edit" asp-route-id={id}>Edit</a>
                    <a asp-page="./Delete" asp-route-id={id}>Delete</a>
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <Pager listing={this.Listing} />
      </>
    );
  }
}
`;
  return pageFile(table, code);
}

/** Whether DisplayFor would show an id in place of a link, or a member that is not stored. */
export const needsFacts = (table: Table): boolean =>
  referencesOf(table).length > 0 || (table.type.class !== undefined && table.left.length > 0);

export function factsFile(table: Table): string {
  const { name, type, left, columns } = table;
  const shown = type.members.filter((member) => !left.includes(member) && !hasAny(member, "HiddenInput"));
  const lines = shown.flatMap((member) => {
    const column = columns.find((one) => one.member === member);
    const fact = (value: Lines) =>
      within("dl", [`<dt>${jsxText(labelOf(column ?? { member }))}</dt>`, ...within("dd", value)]);
    if (column?.reference) return fact(referenceLink(column));
    const display = [`<DisplayFor asp-for={values.${member.name}} />`];
    return member.type.kind === "object" || member.type.kind === "union" ? fact(display) : display;
  });
  const parts = referencesOf(table).length > 0 ? "values, titles" : "values";
  const code = `export function ${name}Facts({ stored: { ${parts} } }: { stored: Stored${name} }) {
  return (
${block(within('div class="facts"', lines), 2)}
  );
}
`;
  return withImports(code, { [`./${name}Repository.ts`]: [`type Stored${name}`] });
}

function recordPage(table: Table, page: string, title: string, handlers: string, actions: Lines): string {
  const { name, idType } = table;
  const facts = needsFacts(table)
    ? [`<${name}Facts stored={this.Stored} />`]
    : within('div class="facts"', ["<DisplayFor asp-for={this.Stored.values} />"]);
  const code = `${routeOf(table)}
export default class ${page}Model extends PageModel {
  Stored!: Stored${name};

  ${constructorOf(table)}

  async onGet(id: ${idType}) {
    const stored = await this.repository.find(id);
    if (!stored) return notFound();
    this.Stored = stored;
    this.viewData.title = ${title};
    return page();
  }
${handlers}
  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
${block([...facts, ...actions], 4)}
      </>
    );
  }
}
`;
  return pageFile(table, code);
}

export function detailsPage(table: Table): string {
  const actions = within('p class="actions"', [
    '<a asp-page="./Edit" asp-route-id={this.Stored.id} class="button">Edit</a>',
    '<a asp-page="./Delete" asp-route-id={this.Stored.id}>Delete</a>',
    `<a asp-page="./Index">All ${words(table.plural)}</a>`,
  ]);
  return recordPage(table, "Details", "stored.title", "", actions);
}

export function deletePage(table: Table): string {
  const what = words(table.name);
  const onPost = `
  async onPost(@FromRoute id: ${table.idType}) {
    const { usedBy } = await this.repository.delete(id);
    if (usedBy) {
      this.modelState.addError("", \`This ${what} cannot be deleted, since \${usedBy} refer to it.\`);
      return this.onGet(id);
    }
    this.tempData.set("Message", "The ${what} was deleted.");
    return redirectToPage("./Index");
  }
`;
  const form = within('form method="post" class="actions"', [
    '<button class="danger">Delete</button>',
    '<a asp-page="./Index">Cancel</a>',
  ]);
  return recordPage(table, "Delete", `"Delete this ${what}?"`, onPost, [
    '<div asp-validation-summary="All" />',
    ...form,
  ]);
}
