import { isScalar } from "../../../compiler/read/types/declared-type.ts";
import { humanize } from "../../../model/culture/culture.ts";
import { block } from "../code.ts";
import { words, type Model } from "../model.ts";
import { detailsOf, isShown, scalarJsx } from "./details.ts";
import { fieldsOf } from "./form.ts";

const MOST_COLUMNS = 4;

const routeOf = ({ idType }: Model): string => `@Route("{id:${idType.toLowerCase()}}")`;
const repositoryImport = ({ name }: Model): string =>
  `import type { ${name}Repository } from "./${name}Repository.ts";`;
const constructorOf = ({ name }: Model): string =>
  `constructor(private repository: ${name}Repository) {\n    super();\n  }`;
const validityCheck = (model: Model): string =>
  `${fieldsOf(model).optionalObjects.length > 0 ? "this.dropBlankObjects();\n    " : ""}if (!this.modelState.isValid) return page();`;

function loader({ name, variable, idType }: Model, title: string): string {
  return `async onGet(id: ${idType}) {
    const ${variable} = await this.repository.find(id);
    if (!${variable}) return notFound();
    this.${name} = ${variable};
    return page();
  }

  beforeRender() {
    this.viewData.title = "${title}";
  }`;
}

function indexPage(model: Model): string {
  const { name, plural, variable, editable, importLine, idType } = model;
  const columns = editable.filter((member) => isScalar(member.type) && isShown(member)).slice(0, MOST_COLUMNS);
  return `import { PageModel, type ${idType} } from "pagebind";
${importLine}
${repositoryImport(model)}

export default class IndexModel extends PageModel {
  ${plural}: { id: ${idType}; ${variable}: ${name} }[] = [];

  ${constructorOf(model)}

  async onGet() {
    this.viewData.title = "${humanize(plural)}";
    this.${plural} = await this.repository.list();
  }

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        <p>
          <a asp-page="./Create">New ${words(name)}</a>
        </p>
        <table>
          <thead>
            <tr>
${block([...columns.map((member) => `<th>${humanize(member.name)}</th>`), "<th>Actions</th>"], 7)}
            </tr>
          </thead>
          <tbody>
            {this.${plural}.map(({ id${columns.length > 0 ? `, ${variable}` : ""} }) => (
              <tr>
${block(
  columns.map((member) => `<td>${scalarJsx(member.type, { code: `${variable}.${member.name}` })}</td>`),
  8,
)}
                <td class="actions">
                  <a asp-page="./Details" asp-route-id={id}>Details</a>
                  <a asp-page="./Edit" asp-route-id={id}>Edit</a>
                  <a asp-page="./Delete" asp-route-id={id}>Delete</a>
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </>
    );
  }
}
`;
}

function detailsPage(model: Model): string {
  const { name, plural, type, importLine, idType } = model;
  return `import { PageModel, Route, notFound, page, type ${idType} } from "pagebind";
${importLine}
${repositoryImport(model)}

${routeOf(model)}
export default class DetailsModel extends PageModel {
  ${name}!: ${name};

  ${constructorOf(model)}

  ${loader(model, humanize(name))}

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
${block(detailsOf(type.members, { code: `this.${name}`, path: name, mayBeMissing: false, depth: 0 }, [type]), 4)}
        <p class="actions">
          <a asp-page="./Edit" asp-route-id={this.httpContext.routeValues.id}>Edit</a>
          <a asp-page="./Index">All ${words(plural)}</a>
        </p>
      </>
    );
  }
}
`;
}

const FORM_VIEW = `render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
        {this.form()}
      </>
    );
  }`;

function createPage(model: Model): string {
  const { name } = model;
  return `import { page, redirectToPage } from "pagebind";
import { ${name}Form } from "./${name}Form.tsx";

export default class CreateModel extends ${name}Form {
  async onPost() {
    ${validityCheck(model)}
    const id = await this.repository.add(this.${name});
    this.tempData.set("Message", "The ${words(name)} was added.");
    return redirectToPage("./Details", { id });
  }

  beforeRender() {
    this.viewData.title = "New ${words(name)}";
  }

  ${FORM_VIEW}
}
`;
}

function editPage(model: Model): string {
  const { name, idType } = model;
  return `import { FromRoute, Route, notFound, page, redirectToPage, type ${idType} } from "pagebind";
import { ${name}Form } from "./${name}Form.tsx";

${routeOf(model)}
export default class EditModel extends ${name}Form {
  async onPost(@FromRoute id: ${idType}) {
    ${validityCheck(model)}
    if (!(await this.repository.update(id, this.${name}))) return notFound();
    this.tempData.set("Message", "The ${words(name)} was saved.");
    return redirectToPage("./Details", { id });
  }

  ${loader(model, `Edit ${words(name)}`)}

  ${FORM_VIEW}
}
`;
}

function deletePage(model: Model): string {
  const { name, importLine, idType, editable, type } = model;
  const shown = editable.filter((member) => isScalar(member.type)).slice(0, MOST_COLUMNS);
  return `import { FromRoute, PageModel, Route, notFound, page, redirectToPage, type ${idType} } from "pagebind";
${importLine}
${repositoryImport(model)}

${routeOf(model)}
export default class DeleteModel extends PageModel {
  ${name}!: ${name};

  ${constructorOf(model)}

  async onPost(@FromRoute id: ${idType}) {
    if (!(await this.repository.delete(id))) return notFound();
    this.tempData.set("Message", "The ${words(name)} was deleted.");
    return redirectToPage("./Index");
  }

  ${loader(model, `Delete this ${words(name)}?`)}

  render() {
    return (
      <>
        <h1>{this.viewData.title}</h1>
${block(detailsOf(shown, { code: `this.${name}`, path: name, mayBeMissing: false, depth: 0 }, [type]), 4)}
        <form method="post" class="actions">
          <button type="submit">Delete</button>
          <a asp-page="./Index">Cancel</a>
        </form>
      </>
    );
  }
}
`;
}

export function pageFiles(model: Model): Record<string, string> {
  const pages = { Index: indexPage, Details: detailsPage, Create: createPage, Edit: editPage, Delete: deletePage };
  return Object.fromEntries(Object.entries(pages).map(([name, write]) => [`${name}.page.tsx`, write(model)]));
}
