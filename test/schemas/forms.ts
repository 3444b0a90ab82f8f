// Random forms for a schema: the `fields` that are posted, and what the manual says that they have `sent`.
import fc from "fast-check";
import { membersOf, TAGS } from "./generate.ts";
import { LEAVES } from "./kinds.ts";

const TEXTS = ["anyText", "name", "email", "codeOrBlank", "words", "digits"];
const BOXES = ["box", "consent"];

const objectOf = (pairs) => Object.fromEntries(pairs.filter(([, value]) => value !== undefined));

function whenLeftOut(type) {
  const { kind, wrapper } = type;
  if (wrapper) return wrapper === "nullable" ? null : undefined;
  if (kind === "object") return objectOf(membersOf(type).map(([name, member]) => [name, whenLeftOut(member)]));
  return BOXES.includes(kind) ? false : { list: [], record: {} }[kind];
}

function whenBlank({ kind, wrapper }) {
  if (wrapper) return wrapper === "nullable" ? null : undefined;
  return TEXTS.includes(kind) ? "" : undefined;
}

const joined = (forms, sent) => ({ fields: forms.flatMap(({ fields }) => fields), sent });

function membersForm(members, path, care) {
  const forms = members.map(([name, member]) =>
    fc.oneof(
      { arbitrary: formsOf(member, `${path}.${name}`, care), weight: care },
      fc.constant({ fields: [], sent: whenLeftOut(member) }),
    ),
  );
  return fc.tuple(...forms).map((all) => joined(all, objectOf(all.map(({ sent }, i) => [members[i][0], sent]))));
}

function givenForms(type, path, care) {
  const { kind, of, parts } = type;
  const rows = (types, keys) => fc.tuple(...types.map((row, i) => formsOf(row, `${path}[${keys?.[i] ?? i}]`, care)));
  const asList = (all) =>
    joined(
      all,
      all.map(({ sent }) => sent),
    );
  if (kind === "object") return membersForm(membersOf(type), path, care);
  if (kind === "tuple") return rows(parts).map(asList);
  if (kind === "list")
    return fc.constantFrom([of], [of, of], [of], [of, of, of]).chain((types) => rows(types).map(asList));
  if (kind === "record") return rows([of], ["Tea"]).map((all) => joined(all, { Tea: all[0].sent }));
  if (kind === "union") {
    const variants = TAGS.map((tag, i) =>
      membersForm(membersOf(parts[i], tag), path, care).map(({ fields, sent }) => ({
        fields: [[`${path}.kind`, tag], ...fields],
        sent: { kind: tag, ...sent },
      })),
    );
    return fc.oneof(...variants);
  }
  const { typed } = LEAVES[kind];
  return fc
    .oneof(
      { arbitrary: fc.constantFrom(...typed.slice(0, 2)), weight: care },
      fc.constantFrom(...typed, ["", whenBlank(type)]),
    )
    .map(([text, sent]) => ({ fields: [[path, text]], sent }));
}

/** The more `care`, the fewer fields are wrong. An optional part that is all blank has tests of its own. */
export function formsOf(type, path, care) {
  const saysSomething = ([, text]) => !type.wrapper || type.kind in LEAVES || (text !== "" && text !== "false");
  return givenForms(type, path, care).filter(({ fields }) => fields.some(saysSomething));
}

/** The name and the type of each control that a page would show for this output. */
export function controlsOf(type, path, value) {
  const { kind, of, parts } = type;
  const inside = (members) => members.flatMap(([name, member]) => controlsOf(member, `${path}.${name}`, value?.[name]));
  if (kind in LEAVES) return [[path, kind === "role" || (type.wrapper && BOXES.includes(kind)) ? "select" : undefined]];
  if (kind === "object") return inside(membersOf(type));
  if (kind === "tuple") return parts.flatMap((part, i) => controlsOf(part, `${path}[${i}]`, value?.[i]));
  if (kind === "union")
    return [[`${path}.kind`, "select"], ...parts.flatMap((part, i) => inside(membersOf(part, TAGS[i])))];
  return Object.entries(value ?? {}).flatMap(([key, row]) => controlsOf(of, `${path}[${key}]`, row));
}
