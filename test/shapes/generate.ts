// Random types, as source for the compiler and as arbitraries for their values. The seed fixes both.
import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { writeFiles } from "../support/processes.ts";
import { TREE_PAGE } from "./trees.ts";

const SCALARS = [
  "string",
  "boolean",
  "int",
  "bigint",
  "number",
  "Decimal",
  "Guid",
  "Date",
  "Temporal.PlainDate",
  "Temporal.PlainTime",
  "Temporal.PlainDateTime",
  "Level",
  '"b" | "a" | "B"',
];

const scalar = fc.constantFrom(...SCALARS).map((name) => ({ kind: "scalar", name }));
const { object } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 3, withCrossShrink: true },
    scalar,
    scalar,
    tie("object"),
    fc.record({ kind: fc.constantFrom("array", "record", "map"), of: tie("type") }),
    fc.record({ kind: fc.constant("union"), of: fc.tuple(tie("object"), tie("object")) }),
  ),
  object: fc.record({
    kind: fc.constant("object"),
    members: fc.array(
      fc.oneof(
        tie("type"),
        scalar.map((type) => ({ ...type, optional: true })),
      ),
      { minLength: 1, maxLength: 4 },
    ),
  }),
}));

const everyScalar = {
  kind: "object",
  members: SCALARS.flatMap((name) => [
    { kind: "scalar", name },
    { kind: "scalar", name, optional: true },
  ]),
};
export const SHAPES = [everyScalar, ...fc.sample(object, { seed: 4, numRuns: 24 })];

const membersOf = ({ members }, prefix) =>
  members.map((member, i) => `${prefix}${i}${member.optional ? "?" : ""}: ${typeOf(member)}`).join("; ");

function typeOf(type) {
  if (type.kind === "scalar") return type.name;
  if (type.kind === "object") return `{ ${membersOf(type, "M")} }`;
  if (type.kind === "union")
    return type.of.map((variant, v) => `{ Kind: "v${v}"; ${membersOf(variant, `V${v}x`)} }`).join(" | ");
  return { array: "Array<", record: "Record<string, ", map: "Map<int, " }[type.kind] + `${typeOf(type.of)}>`;
}

function fieldsOf(type, place, depth) {
  const each = (keys) => `{${keys}.map((k${depth}) => <>${fieldsOf(type.of, `${place}[k${depth}]`, depth + 1)}</>)}`;
  const members = ({ members: all }, prefix) =>
    all.map((member, i) => fieldsOf(member, `${place}.${prefix}${i}`, depth)).join("");
  const value = `valueAt(() => [${place.replace(/\.(\w+)/g, ', "$1"').replace(/\[(\w+)\]/g, ", $1")}])`;
  if (type.kind === "scalar")
    return /Level|"|boolean/.test(type.name) && (type.optional || type.name !== "boolean")
      ? `<select asp-for={${place}} />`
      : `<input asp-for={${place}} />`;
  if (type.kind === "object") return members(type, "M");
  if (type.kind === "union")
    return `<fieldset asp-for={${place}.Kind} />${type.of.map((variant, v) => members(variant, `V${v}x`)).join("")}`;
  return each(type.kind === "record" ? `Object.keys(${value} ?? {})` : `[...(${value}?.keys() ?? [])]`);
}

const pageOf = (shape) => `
import { BindProperty, FromBody, PageModel, type Decimal, type Guid, type Temporal, type int } from "pagebind";
import { box, valueAt } from "../../../test/shapes/box.ts";

enum Level { Low = -1, High = 5 }
type Model = ${typeOf(shape)};

export default class extends PageModel {
  @BindProperty({ handlers: [""] }) Model!: Model;
  onGet() { this.Model = box.sent; }
  onGetData() { return box.sent; }
  onPost() { box.bound = this.Model; return this.modelState.errors; }
  onPostData(@FromBody model: Model) { box.bound = model; return this.modelState.errors; }
  render() { return <form method="post">${fieldsOf(shape, "this.Model", 0)}<button>Save</button></form>; }
}`;

export function writeShapePages(root) {
  const folder = ".scratch/shapes/pages";
  rmSync(join(root, folder), { recursive: true, force: true });
  writeFiles(join(root, folder), Object.fromEntries(SHAPES.map((shape, i) => [`Shape${i}.page.tsx`, pageOf(shape)])));
  writeFiles(join(root, folder), { "Tree.page.tsx": TREE_PAGE });
  return folder;
}
