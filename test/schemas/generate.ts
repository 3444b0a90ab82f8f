// Random schemas, each written as a page for every library. The seed fixes them.
import { rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { writeFiles } from "../support/processes.ts";
import { LEAVES, LIBRARIES } from "./kinds.ts";

const WRAPPERS = [undefined, "optional", "nullable", "default"];
const wrapped = (type, wrapper) => (wrapper !== "default" || LEAVES[type.kind]?.stock ? { ...type, wrapper } : type);
const leaf = fc.constantFrom(...Object.keys(LEAVES)).map((kind) => ({ kind }));

const { object } = fc.letrec((tie) => ({
  type: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: leaf, weight: 4 },
    tie("object"),
    fc.record({ kind: fc.constantFrom("list", "list", "record"), of: tie("type") }),
    fc.record({ kind: fc.constant("tuple"), parts: fc.tuple(leaf, leaf) }),
    fc.record({ kind: fc.constant("union"), parts: fc.tuple(tie("object"), tie("object")) }),
  ),
  object: fc.record({
    kind: fc.constant("object"),
    members: fc.array(
      fc.tuple(tie("type"), fc.constantFrom(undefined, ...WRAPPERS)).map((pair) => wrapped(...pair)),
      { minLength: 1, maxLength: 3 },
    ),
  }),
}));

const everyLeaf = WRAPPERS.map((wrapper) => ({
  kind: "object",
  members: Object.keys(LEAVES).map((kind) => wrapped({ kind }, wrapper)),
}));
export const SCHEMAS = [
  ...everyLeaf,
  ...fc.sample(object, { seed: 7, numRuns: Number(process.env.PROPERTY_SCHEMAS ?? 12) }),
];

/** An object's members by name. Those of a union's variants have names of their own. */
export const membersOf = ({ members }, prefix = "m") => members.map((member, i) => [prefix + i, member]);
export const TAGS = ["a", "b"];

function sourceOf(type, library) {
  const inner = (part) => sourceOf(part, library);
  const listed = (...of) => membersOf(...of).map(([name, member]) => `${name}: ${inner(member)}`);
  const variant = (part, i) => library.object([`kind: ${library.tag(TAGS[i])}`, ...listed(part, TAGS[i])]);
  const { kind, wrapper, of, parts } = type;
  if (wrapper) return library[wrapper](inner({ ...type, wrapper: undefined }), JSON.stringify(LEAVES[kind]?.stock));
  if (kind === "object") return library.object(listed(type));
  if (kind === "union") return library.union(...parts.map(variant));
  return LEAVES[kind]?.[library.name] ?? library[kind](...(parts ?? [of]).map(inner));
}

const pageOf = (type, library) => `
import { BindProperty, FromBody, IgnoreAntiforgeryToken, PageModel, Validate, page } from "pagebind";
${library.header}
import { box } from "../../box.ts";

export const schema = ${sourceOf(type, library)};

@IgnoreAntiforgeryToken
export default class extends PageModel {
  @BindProperty({ handlers: [""] }) @Validate(schema) Input!: ${library.output};
  onGet() { this.Input = box.stored; }
  onPost() { box.seen = this.Input; box.errors = this.modelState.errors; return page(); }
  onPostData(@FromBody @Validate(schema) input: ${library.output}) { box.seen = input; box.errors = this.modelState.errors; }
  render() {
    return <form method="post">{box.controls.map(([name, type]) => type === "select" ? <select asp-for={\`\${name}\`} /> : <input asp-for={\`\${name}\`} type={type} />)}<button>Save</button></form>;
  }
}`;

export function writeSchemaPages(root) {
  const folder = "test/schemas/pages";
  const pages = Object.entries(LIBRARIES).flatMap(([name, library]) =>
    SCHEMAS.map((type, i) => [`${name}${i}.page.tsx`, pageOf(type, { ...library, name })]),
  );
  rmSync(join(root, folder, "Generated"), { recursive: true, force: true });
  writeFiles(join(root, folder, "Generated"), Object.fromEntries(pages));
  return folder;
}
