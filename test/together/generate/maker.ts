// Makes the random types of one page, from the tables of kinds and features.
import { CONTROLS } from "./controls.ts";
import { settled } from "./expected.ts";
import { FEATURES } from "./features.ts";
import { KINDS } from "./kinds.ts";
import { SCALARS } from "./scalars.ts";
import { valueOf } from "./values.ts";

const DEEPEST = 2;
const WEIGHTED_KINDS = Object.entries(KINDS).flatMap(([kind, { weight }]) => Array(weight).fill(kind));

export class Maker {
  depth = 0;
  /** `EditorFor` chooses the controls. */
  isInEditor = false;
  isInSchema = false;
  /** The declared type is inferred from a schema, and so is no class. */
  hasNoDecorators = false;
  /** The page's classes, each after those that it uses. */
  classes = [];
  counter = { members: 0 };

  constructor(random) {
    this.random = random;
  }

  inside(changes) {
    return Object.assign(new Maker(this.random), this, { depth: this.depth + 1 }, changes);
  }

  /** Any scalar, or the one that is named, with a control that fits where it stands. */
  scalar(name?) {
    const { random, isInEditor, isInSchema } = this;
    const fits = (other) => !isInSchema || SCALARS[other].zod;
    name ??= random.pick([...Object.keys(SCALARS), "string", "string", "string", "int", "int"].filter(fits));
    const { controls, isEnum } = SCALARS[name];
    const usual = isEnum ? "select" : "input";
    const control = isInEditor || isInSchema ? usual : random.pick(controls);
    return { kind: "scalar", name, control, isInSchema, isLabelled: random.chance(0.3) };
  }

  type(kind) {
    return { kind, ...KINDS[kind].make(KINDS[kind].children ? this.inside({}) : this) };
  }

  /** What a list, a dictionary or a tuple holds. */
  element() {
    const kinds = ["scalar", "scalar", "object", "object", "object", ...(this.isInSchema ? [] : ["array", "union"])];
    const kind = this.depth > DEEPEST ? "scalar" : this.random.pick(kinds);
    const type = kind === "object" ? this.object() : this.type(kind);
    // EditorFor shows a list of an enum as checkboxes, which is the kind `several`.
    return this.isInEditor && SCALARS[type.name]?.isEnum ? this.scalar("string") : type;
  }

  member(type) {
    return Object.assign(type, { key: `M${this.counter.members++}`, isInSchema: this.isInSchema });
  }

  randomMember(kind?) {
    const { random, isInEditor, isInSchema } = this;
    const fits = (other) => (!isInSchema || KINDS[other].zod) && (this.depth < DEEPEST || !KINDS[other].children);
    kind ??= random.pick(WEIGHTED_KINDS.filter(fits));
    const isEdited = !isInEditor && KINDS[kind].children && random.chance(0.2);
    const maker = isEdited ? this.inside({ depth: this.depth, isInEditor: true }) : this;
    const member = this.member({ ...maker.type(kind), isEdited });
    if (isInSchema || kind === "file") return member;
    if ((member.control || member.members || member.variants) && random.chance(0.35))
      member.optional = random.pick(["null", "undefined"]);
    if (isInEditor && kind === "scalar") this.#fitToEditor(member);
    else if (member.control && !isInEditor && !CONTROLS[member.control].hint && random.chance(0.2))
      member.disabled = random.pick(["itself", "fieldset"]);
    return member;
  }

  #fitToEditor(member) {
    const own = SCALARS[member.name].controls.filter((control) => CONTROLS[control].hint);
    if (member.name === "boolean" && member.optional) member.control = "select";
    else if (own.length > 0 && this.random.chance(0.3)) member.control = this.random.pick(own);
  }

  /** A class. Its anchor is a member that always posts something, so that a row of this class is never lost. */
  object({ members = undefined, features = undefined } = {}) {
    const { random } = this;
    const anchor = this.member({ ...this.scalar(random.pick(["string", "int"])), control: "input", isAnchor: true });
    const object = { kind: "object", added: [], isReversed: random.chance(0.3), isInEditor: this.isInEditor };
    object.members = [anchor, ...(members ?? random.times(1, this.depth === 0 ? 4 : 2, () => this.randomMember()))];
    for (const [name, { add, worksUnderSchema }] of Object.entries(FEATURES)) {
      const isWanted = features ? features.includes(name) : random.chance(this.isInSchema ? 0.3 : 0.12);
      if (!add || !isWanted || this.hasNoDecorators || (this.isInSchema && !worksUnderSchema)) continue;
      if (add(object, this) !== false) object.added.push(name);
    }
    for (const member of object.members) this.initialise(member);
    object.className = `C${this.classes.length}`;
    this.classes.push(object);
    return object;
  }

  /** An initialiser is what a member would fall back on if the form failed to say what it holds. */
  initialise(member) {
    if ("initial" in member) return;
    const isConditional = member.when ?? member.pageWhen;
    member.isConstructed = member.kind === "object" && !member.shared && !isConditional && this.random.chance(0.5);
    const value = member.isConstructed
      ? Object.fromEntries(member.members.map(({ key, initial }) => [key, initial]))
      : valueOf(member, this.random, { isInitialiser: true });
    member.initial = isConditional ? settled(member, value) : value;
  }
}
