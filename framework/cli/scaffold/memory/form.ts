import type { DeclaredMember, DeclaredValue, DeclaredType } from "../../../compiler/read/types/declared-type.ts";
import { humanize } from "../../../model/culture/culture.ts";
import { block, indented, type Lines } from "../code.ts";
import { isEditable, words, type Model } from "../model.ts";
import { loop, loopNames, memberSpot, pathAttribute, type Spot } from "./spot.ts";

export const FIELD_COMPONENT = `import type { ComponentChildren } from "preact";
import type { AspFor } from "pagebind";

/** A label, a control and its message. The control is an input unless another is given as the child. */
export function Field({ "asp-for": field, children }: { "asp-for": AspFor; children?: ComponentChildren }) {
  return (
    <div class="field">
      <label asp-for={field} />
      {children ?? <input asp-for={field} />}
      <span asp-validation-for={field} />
    </div>
  );
}
`;

interface OptionalObject extends Spot {
  readonly empty: "null" | "undefined";
}

const group = (legend: string, lines: Lines): Lines => [
  "<fieldset>",
  `  <legend>${legend}</legend>`,
  ...indented(lines),
  "</fieldset>",
];

/** Writes the JSX for a model's members. */
class FieldWriter {
  /** The optional objects outside any list. */
  readonly optionalObjects: OptionalObject[] = [];
  readonly #around: DeclaredType[];
  /** TypeScript lets a variant's members be named only once it is narrowed, so they are written as paths. */
  #unions = 0;

  constructor(root: DeclaredType) {
    this.#around = [root];
  }

  #name(spot: Spot): string {
    return this.#unions > 0 ? pathAttribute(spot.path) : `{${spot.code}}`;
  }

  members(members: readonly DeclaredMember[], spot: Spot): Lines {
    return members
      .filter((member) => isEditable(member, this.#around))
      .flatMap((member) => this.#field(member, memberSpot(spot, member), member.name));
  }

  #inside(type: DeclaredType, write: () => Lines): Lines {
    this.#around.push(type);
    const lines = write();
    this.#around.pop();
    return lines;
  }

  #field({ type, optional }: DeclaredValue, spot: Spot, label: string): Lines {
    const name = this.#name(spot);
    if (type.kind === "list") return this.#list(type.element, spot, label);
    if (type.kind === "object") {
      if (optional && spot.depth === 0 && this.#unions === 0) this.optionalObjects.push({ ...spot, empty: optional });
      return group(
        humanize(label) + (optional ? " (optional)" : ""),
        this.#inside(type, () => this.members(type.members, spot)),
      );
    }
    if (type.kind === "union") {
      this.#unions++;
      const all = type.variants.flatMap(({ members }) => members);
      const members = all.filter((member, i) => all.findIndex((other) => other.name === member.name) === i);
      const lines = this.#inside(type, () => this.members(members, spot));
      this.#unions--;
      return group(humanize(label), lines);
    }
    const isSelect = type.kind === "choice" || (type.kind === "scalar" && type.name === "boolean" && optional);
    if (!isSelect) return [`<Field asp-for=${name} />`];
    const select = spot.mayBeMissing
      ? [`<select asp-for=${name}>`, '  <option value="" />', "</select>"]
      : [`<select asp-for=${name} />`];
    return [`<Field asp-for=${name}>`, ...indented(select), "</Field>"];
  }

  #list(element: DeclaredValue, spot: Spot, label: string): Lines {
    const name = this.#name(spot);
    const message = `<span asp-validation-for=${name} />`;
    if (element.type.kind === "choice") return [`<fieldset asp-for=${name}>`, `  ${message}`, "</fieldset>"];
    const [row, index] = loopNames(spot);
    const hasIdentity = element.type.kind === "object" && !element.optional;
    const code = hasIdentity ? row : `${spot.code}${spot.mayBeMissing ? "?." : ""}[${index}]`;
    const rowSpot = { code, path: `${spot.path}[\${${index}}]`, mayBeMissing: !hasIdentity, depth: spot.depth + 1 };
    const { type } = element;
    const fields =
      type.kind === "object"
        ? this.#inside(type, () => this.members(type.members, rowSpot))
        : this.#field(element, rowSpot, label);
    const body = [
      '<div class="row">',
      ...indented([...fields, `<button asp-remove=${this.#name(rowSpot)} />`]),
      "</div>",
    ];
    const list =
      this.#unions > 0
        ? `rowsOf(${pathAttribute(spot.path).replace(/^\{|\}$/g, "")})`
        : spot.code + (spot.mayBeMissing ? "?" : "");
    return group(humanize(label), [
      ...loop(spot, list, body),
      message,
      `<button asp-add=${name}>Add to ${words(label)}</button>`,
    ]);
  }
}

function blankCheck(spots: readonly OptionalObject[]): string {
  if (spots.length === 0) return "";
  const drops = spots.toReversed().map(({ code, path, empty }) => {
    const guard = code.includes("?.") ? `${code} && ` : "";
    return `if (${guard}this.#dropIfBlank("${path}")) ${code.replaceAll("?.", ".")} = ${empty};`;
  });
  return `
  /** A form always posts the fields of an optional object. If all of them are blank, there is no object. */
  protected dropBlankObjects() {
${block(drops, 2)}
  }

  #dropIfBlank(prefix: string): boolean {
    const texts = [...this.httpContext.form].filter(([name]) => name.startsWith(\`\${prefix}.\`));
    const isBlank = texts.every(([, text]) => text.trim() === "" || text === "false");
    if (isBlank) this.modelState.remove(prefix);
    return isBlank;
  }
`;
}

export function fieldsOf({ name, type, editable }: Model): {
  lines: Lines;
  optionalObjects: readonly OptionalObject[];
} {
  const writer = new FieldWriter(type);
  const lines = writer.members(editable, { code: `this.${name}`, path: name, mayBeMissing: false, depth: 0 });
  return { lines, optionalObjects: writer.optionalObjects };
}

export function formFile(model: Model): string {
  const { name, plural, importLine, editable } = model;
  const { lines, optionalObjects } = fieldsOf(model);
  const hasVariantRows = lines.some((line) => line.includes("rowsOf("));
  return `import { Bind, BindProperty, PageModel${hasVariantRows ? ", useField" : ""} } from "pagebind";
${importLine}
import type { ${name}Repository } from "./${name}Repository.ts";
${lines.some((line) => line.includes("<Field")) ? 'import { Field } from "./Field.tsx";\n' : ""}${hasVariantRows ? "\nconst rowsOf = (path: string) => (useField<unknown>(path).value ?? []) as unknown[];\n" : ""}
/** What Create and Edit share. */
export abstract class ${name}Form extends PageModel {
  // A post can set these members and no others.
  @BindProperty
  @Bind({ include: [${editable.map((member) => `"${member.name}"`).join(", ")}] })
  ${name}!: ${name};

  constructor(protected repository: ${name}Repository) {
    super();
  }
${blankCheck(optionalObjects)}
  protected form() {
    return (
      <form method="post">
        <div asp-validation-summary="All" />
${block(lines, 4)}
        <div class="actions">
          <button type="submit">Save</button>
          <a asp-page="/${plural}/Index">Cancel</a>
        </div>
      </form>
    );
  }
}
`;
}
