// What a member may have besides its type. A new feature is one more entry, in which:
//   add(object, maker)                  gives it to an object: to one of its members, or to a new one. False if it cannot
//   decorator(member, file)             writes it, for each member that has a property of the entry's name
//   value(member, siblings, draw)       draws a stored value that it accepts
//   accepts(member, value, siblings)    tells whether a valid post may hold a value
//   withholds                           says that no handler gets a value that it does not accept
// A member may depend only on those before it in `members`, so new ones go first.
import { SCALARS, WORDS } from "./scalars.ts";
import { isThere } from "./kinds.ts";

const UNDEPENDED = "any";

/** The choices of a member, given what the handler sees of the others. */
export function choicesOf({ name, listed }, siblings) {
  if (!listed.parent) return SCALARS[name].items;
  const parent = siblings[listed.parent];
  return [`${parent}1`, `${parent}2`, UNDEPENDED];
}

function addListed(object, maker, listed, more = {}) {
  const control = maker.isInEditor ? "select" : maker.random.pick(["select", "group"]);
  const isAsync = maker.random.chance(0.5);
  const member = maker.member({ kind: "scalar", name: "string", control, listed: { ...listed, isAsync }, ...more });
  member.initial = member.kind === "several" ? [] : listed.parent ? UNDEPENDED : SCALARS[member.name].items[0];
  const parent = object.members.findIndex(({ key }) => key === listed.parent);
  object.members.splice(parent + 1, 0, member);
  return member;
}

function addSwitch(object, maker, member) {
  const on = maker.member({ kind: "scalar", name: "boolean", control: "input", refreshes: true });
  member.when = { on: on.key, off: false };
  object.members.unshift(on);
  return on;
}

/** A schema must let a member with `@When` be left out. */
function memberToHide(object, maker) {
  if (!maker.isInSchema) {
    const free = object.members.filter((member) => !member.isAnchor && !member.when && !member.never);
    if (free.length > 0) return maker.random.pick(free);
  }
  return addText(object, maker, { optional: "undefined", required: true, initial: undefined });
}

function addText(object, maker, more) {
  const member = maker.member({ kind: "scalar", name: "string", control: "input", ...more });
  object.members.push(member);
  return member;
}

export const FEATURES = {
  when: {
    worksUnderSchema: true,
    add(object, maker) {
      const member = memberToHide(object, maker);
      addSwitch(object, maker, member);
    },
    decorator: ({ when }) => `@When((model) => model.${when.on} !== ${JSON.stringify(when.off)})`,
  },
  chainOfConditions: {
    add(object, maker) {
      const first = addSwitch(object, maker, memberToHide(object, maker));
      addSwitch(object, maker, first);
    },
  },
  /** The predicate holds for an unlisted value, and not for the initialiser that takes its place. */
  conditionOnAChoice: {
    worksUnderSchema: true,
    add(object, maker) {
      const member = memberToHide(object, maker);
      const choice = addListed(object, maker, {}, { refreshes: true });
      member.when = { on: choice.key, off: choice.initial };
    },
  },
  listed: {
    worksUnderSchema: true,
    withholds: true,
    add(object, maker) {
      const kinds = [{}, { name: "int" }, { kind: "several", control: "group" }, { control: "ownSelect" }];
      addListed(object, maker, {}, maker.random.pick(maker.isInSchema ? kinds.slice(0, 2) : kinds));
    },
    decorator({ key, name, listed: { parent, isAsync } }, file) {
      const list = parent
        ? `[model.${parent} + "1", model.${parent} + "2", "${UNDEPENDED}"]`
        : file.shared(`the choices of ${key}`, SCALARS[name].items, isAsync);
      return `@Choices(${isAsync ? "async " : ""}(${parent ? "{ model }" : ""}) => ${list})`;
    },
    value(member, siblings, { random }) {
      const choices = choicesOf(member, siblings);
      return member.kind === "several" ? choices.filter(() => random.chance(0.5)) : random.pick(choices);
    },
    accepts: (member, value, siblings) =>
      [value].flat().every((item) => !isThere(item) || choicesOf(member, siblings).includes(item)),
  },
  dependentChoices: {
    worksUnderSchema: true,
    add(object, maker) {
      let parent = addListed(object, maker, {});
      for (let more = maker.random.between(1, 2); more > 0; more--) {
        parent.refreshes = true;
        parent = addListed(object, maker, { parent: parent.key });
      }
    },
  },
  never: {
    add: (object, maker) => addText(object, maker, { never: true }),
    decorator: () => "@BindNever",
  },
  required: {
    add(object, maker) {
      const member = addText(object, maker, { required: true, optional: "undefined", initial: undefined });
      member.name = maker.random.pick(["string", "int"]);
    },
    decorator: () => "@Required",
    accepts: (_, value) => isThere(value),
  },
  ownRule: {
    add: (object, maker) => addText(object, maker, { ownRule: true }),
    decorator: () => '@Validate(async (text) => (text === "1,2,3" ? "That is taken." : undefined))',
    accepts: (_, value) => value !== "1,2,3",
  },
  binder: {
    add: (object, maker) => addText(object, maker, { binder: maker.random.pick(["sync", "async"]) }),
    decorator: ({ binder }) => `@ModelBinder(${binder === "async" ? "async " : ""}(context) => bindWord(context))`,
    value: (_, __, { random }) => random.pick(WORDS),
  },
  kept: { decorator: () => "@KeepUpload" },
  /** The schema knows a member, Role, that the declared type has not. */
  schema: {
    add(object, maker) {
      if (maker.depth > 1) return false;
      const schema = { isAsync: maker.random.chance(0.5), isPicked: maker.random.chance(0.4) };
      const inside = maker.inside({ isInSchema: true, hasNoDecorators: schema.isPicked });
      object.members.push(maker.member({ ...inside.object(), schema }));
    },
    decorator: (member, file) => `@Validate(${file.schema(member)})`,
  },
  recursion: {
    add(object, maker) {
      if (maker.depth > 1) return false;
      // Within a row it is shown by EditorFor, so it has only the controls that EditorFor would choose.
      const node = Object.assign(maker.inside({ depth: 2, isInEditor: true }).object(), { isRecursive: true });
      node.members.push(maker.member({ kind: "array", of: node, initial: [], isRecursion: true }));
      object.members.push(maker.member({ ...node }));
    },
  },
  /** The initialiser is a constant of the module, which every request gets. */
  shared: {
    add(object, maker) {
      const holdsParts = object.members.filter((member) => !member.control && !member.isRecursive);
      for (const member of holdsParts) member.shared = maker.random.pick(["frozen", "open"]);
      return holdsParts.length > 0;
    },
  },
};

export const featuresOf = (member) =>
  Object.entries(FEATURES).flatMap(([name, feature]) => (member[name] ? feature : []));
