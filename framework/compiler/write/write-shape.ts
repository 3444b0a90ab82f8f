import type {
  DeclaredList,
  DeclaredMember,
  DeclaredObject,
  DeclaredValue,
  DeclaredType,
} from "../read/types/declared-type.ts";
import type { ClassName } from "../source/class-names.ts";
import { RUNTIME, type ModuleOutput } from "../source/module-output.ts";

const text = JSON.stringify;

/** `{ a: 1 }` from code for each member, leaving out those that are undefined. */
export function objectCode(members: Record<string, string | number | boolean | undefined>): string {
  const written = Object.entries(members).filter(([, code]) => code !== undefined && code !== false);
  return `{ ${written.map(([name, code]) => `${name}: ${code}`).join(", ")} }`;
}

/** Writes declared types as the code that makes their shapes. */
export class ShapeWriter {
  readonly #names = new Map<DeclaredObject, string>();
  readonly #unwritten: DeclaredObject[] = [];

  constructor(private readonly output: ModuleOutput) {}

  value({ type, optional, modelled }: DeclaredValue): Record<string, string | undefined> {
    return {
      shape: this.shape(type),
      optional: optional && text(optional),
      modelled: modelled && this.#modelled(modelled),
    };
  }

  #modelled(modelled: NonNullable<DeclaredValue["modelled"]>): string {
    const output = modelled.output && objectCode(this.value(modelled.output));
    return objectCode({ ...modelled, output });
  }

  #class(name: ClassName | undefined): string | undefined {
    return name && `() => ${this.output.classCode(name)}`;
  }

  #tuple({ positions, fewest, hasRest }: NonNullable<DeclaredList["tuple"]>): string {
    const elements = positions.map((position) => objectCode(this.value(position)));
    return objectCode({ positions: `[${elements.join(", ")}]`, fewest, hasRest: String(hasRest) });
  }

  member(member: DeclaredMember): Record<string, string | number | boolean | undefined> {
    const { name, from, parameter, computed, hasDefault } = member;
    return {
      name: text(name),
      ...this.value(member),
      from: from && this.output.classCode(from),
      parameter,
      computed,
      private: member.private,
      hasDefault,
      isRecordKey: member.isRecordKey,
      omissible: member.omissible && text(member.omissible),
    };
  }

  shape(type: DeclaredType): string {
    const { output } = this;
    switch (type.kind) {
      case "scalar":
        return `${RUNTIME}.${type.name}`;
      case "choice":
        return output.constant(`${RUNTIME}.choice(${text(type.choices)})`);
      case "template":
        return output.constant(`${RUNTIME}.template(${text(type.texts)}, ${text(type.placeholders)})`);
      case "either":
        return `${RUNTIME}.either([${type.alternatives.map((one) => this.shape(one)).join(", ")}])`;
      case "parsed":
        return `${RUNTIME}.parsed(() => ${output.classCode(type.class)}${type.parts ? `, ${this.shape(type.parts)}` : ""})`;
      case "list":
        return objectCode({
          kind: '"list"',
          set: String(type.set),
          element: objectCode(this.value(type.element)),
          tuple: type.tuple && this.#tuple(type.tuple),
          class: this.#class(type.class),
        });
      case "dictionary":
        return objectCode({
          kind: '"dictionary"',
          map: String(type.map),
          key: this.shape(type.key),
          value: objectCode(this.value(type.value)),
          class: this.#class(type.class),
        });
      case "union":
        return `new ${RUNTIME}.UnionShape(${text(type.name)}, ${text(type.tag)}, [${type.variants.map((variant) => this.shape(variant)).join(", ")}])`;
      case "object":
        if (!this.#names.has(type)) {
          this.#names.set(type, `$shape${this.#names.size}`);
          this.#unwritten.push(type);
        }
        return this.#names.get(type)!;
      case "opaque":
        return objectCode({ kind: '"opaque"', class: this.#class(type.class) });
      default:
        return objectCode({ kind: text(type.kind) });
    }
  }

  /** Appends the objects that have been named so far. */
  flush(): void {
    for (let object; (object = this.#unwritten.shift());) {
      const members = object.members.map((member) => `\n  ${objectCode(this.member(member))},`).join("");
      const borrowed = object.borrowed?.map(({ name, from }) => `[${text(name)}, ${this.output.classCode(from)}]`);
      const origins = object.origins?.map(
        ({ from, ...rest }) => `{ from: ${this.output.classCode(from)}, ...${text(rest)} }`,
      );
      const lists = [borrowed, origins].map((list) => (list?.length ? `() => [${list.join(", ")}]` : undefined));
      const type = [this.#class(object.class), ...lists]
        .map((code) => `, ${code}`)
        .join("")
        .replace(/(, undefined)+$/, "");
      this.output.append(
        `const ${this.#names.get(object)} = new ${RUNTIME}.ObjectShape(${text(object.name)}, () => [${members}\n]${type});`,
      );
    }
  }
}
