// What a generated test types into a form, so that the model's rules pass.
import * as ts from "typescript/ast";
import type { Checker, LiteralType } from "typescript/sync";
import type { DeclaredList, DeclaredMember, DeclaredType } from "../../../compiler/read/types/declared-type.ts";
import type { ScalarName } from "../../../compiler/read/types/scalar-types.ts";
import { decorationsOf, literalText } from "../../../compiler/source/syntax.ts";
import { isPassword, words } from "../model.ts";
import { textMatching } from "./sample-text.ts";
import { hasAny } from "./table.ts";

type Value = string | boolean | string[];

const TEXTS: [decoratorOrType: RegExp, text: string][] = [
  [/^(EmailAddress|email|emailAddress)$/, "ann@example.com"],
  [/^(Url|url)$/, "https://example.com/"],
  [/^(Phone|tel|phoneNumber)$/, "555 0100"],
  [/^CreditCard$/, "4111111111111111"],
  [/^color$/, "#336699"],
];

/** By `@DataType`. Later members get later years, for a rule that one date follows another. */
const MOMENTS: Record<string, (year: number) => string> = {
  date: (year) => `${year}-03-15`,
  dateTime: (year) => `${year}-03-15T09:30`,
  time: (year) => `${10 + (year % 14)}:30`,
  month: (year) => `${year}-03`,
  week: (year) => `${year}-W11`,
};
const MOMENT_KINDS: Partial<Record<ScalarName, string>> = {
  plainDate: "date",
  plainTime: "time",
  plainDateTime: "dateTime",
  instant: "dateTime",
};
const OTHERS: Partial<Record<ScalarName, string>> = {
  decimal: "12.34",
  double: "1.5",
  guid: "3f2504e0-4f89-41d3-9a0c-0305e82c3301",
  duration: "01:30:00",
  url: "https://example.com/",
  bytes: "AQID",
};

export class Sample {
  /** By the field's name. */
  readonly values = new Map<string, Value>();
  /** The lists that need a row added, once for each row. */
  readonly rows: string[] = [];
  /** The members with `@When`. */
  readonly conditional: string[] = [];
  /** A field of free text, which a test can change. */
  freeText: string | undefined;
  /** The fields whose rules cannot be read. */
  readonly doubts: string[] = [];
  #year = 2002;

  constructor(private readonly checker: Checker) {}

  #literal(node: ts.Node | undefined): string | undefined {
    if (!node) return undefined;
    const { value } = this.checker.getTypeAtLocation(node) as Partial<LiteralType>;
    return literalText(node) ?? value?.toString() ?? /^new Decimal\("?([-\d.]+)/.exec(node.getText())?.[1];
  }

  #arguments({ node, decorators }: DeclaredMember, decorator: string): readonly ts.Node[] {
    if (!decorators.includes(decorator)) return [];
    return decorationsOf(this.checker, node).find(({ name }) => name === decorator)?.args ?? [];
  }

  #first(member: DeclaredMember, decorator: string): string | undefined {
    return this.#literal(this.#arguments(member, decorator)[0]);
  }

  #text(member: DeclaredMember, path: string): string {
    const [, options] = this.#arguments(member, "StringLength");
    const most = Number(this.#first(member, "StringLength") ?? this.#first(member, "MaxLength") ?? Infinity);
    const fewest = Number(
      this.#first(member, "MinLength") ?? /minimumLength: *(\d+)/.exec(options?.getText() ?? "")?.[1] ?? 1,
    );
    const kinds = [...member.decorators, this.#first(member, "DataType") ?? ""];
    const special = TEXTS.find(([kind]) => kinds.some((one) => kind.test(one)))?.[1];
    const plain = special ?? `Sample ${words(member.name)}`.padEnd(fewest, "x").slice(0, most).replace(/ $/, "x");
    const [given] = this.#arguments(member, "RegularExpression");
    if (!given) {
      const isFree = !special && most >= 10 && fewest <= 4 && !/Validate|When|Compare|DataType/.test(kinds.join());
      if (isFree && !isPassword(member) && /^[^.]+\.[^.[]+$/.test(path)) this.freeText ??= path;
      return plain;
    }
    const [, source = this.#literal(given) ?? "", flags] = /^\/(.*)\/(\w*)$/s.exec(given.getText()) ?? [];
    const pattern = new RegExp(source, flags?.replace(/[gy]/g, ""));
    const candidates = [plain, "Sample-1!", ...Array.from({ length: 60 }, (_, at) => textMatching(pattern, at + 1))];
    const whole = new RegExp(`^(?:${source})$`, pattern.flags);
    const found = candidates.find((text) => whole.test(text) && text.length >= fewest && text.length <= most);
    if (!found) this.doubts.push(path);
    return found ?? plain;
  }

  #scalar(member: DeclaredMember, type: DeclaredType, path: string): Value | undefined {
    const [allowed] = this.#arguments(member, "AllowedValues");
    if (allowed && ts.isArrayLiteralExpression(allowed)) return this.#literal(allowed.elements[0]);
    if (type.kind === "choice") return String(type.choices[0]!.value);
    if (type.kind === "either") return this.#scalar(member, type.alternatives[0]!, path);
    if (type.kind === "template") return type.texts.join("1");
    if (type.kind !== "scalar") return undefined;
    if (type.name === "boolean") return member.optional && !hasAny(member, "Required") ? "true" : true;
    const [low, high] = this.#arguments(member, "Range").map((bound) => this.#literal(bound));
    const moment = MOMENTS[this.#first(member, "DataType") ?? ""] ?? MOMENTS[MOMENT_KINDS[type.name] ?? ""];
    if (moment)
      return low?.replace(/(?<=^[\d-]{10})$/, moment === MOMENTS.dateTime ? "T12:00" : "") ?? moment(this.#year++);
    const usual = OTHERS[type.name] ?? "1";
    if (hasAny(member, "Range"))
      return +usual >= Number(low ?? -Infinity) && +usual <= Number(high ?? Infinity) ? usual : (low ?? high);
    return type.name === "string" ? this.#text(member, path) : usual;
  }

  #list(member: DeclaredMember, list: DeclaredList, path: string, around: readonly DeclaredType[]): void {
    const initial = (member.node as ts.PropertyDeclaration | undefined)?.initializer;
    const there =
      list.tuple?.positions.length ?? (initial && ts.isArrayLiteralExpression(initial) ? initial.elements.length : 0);
    const needed = Number(this.#first(member, "MinLength") ?? hasAny(member, "Required"));
    const { type } = list.element;
    if (!list.tuple && type.kind === "choice") {
      if (needed > 0)
        this.#set(
          path,
          type.choices.slice(0, needed).map(({ value }) => String(value)),
        );
      return;
    }
    const canAdd = !list.set && !list.tuple && !path.includes("[");
    if (needed > there && !canAdd) return void this.doubts.push(path);
    for (let row = 0; row < Math.max(there, needed); row++) {
      if (row >= there) this.rows.push(path);
      const element = list.tuple?.positions[row] ?? list.element;
      // Of a list's rules, those about the form of a text hold for each element.
      const decorators = member.decorators.filter((name) => !/Required|Length|When/.test(name));
      this.#fill({ ...member, ...element, decorators }, `${path}[${row}]`, around);
    }
  }

  /** Fills what may not stay blank. */
  add(member: DeclaredMember, owner: string, around: readonly DeclaredType[] = []): void {
    this.#fill(member, `${owner}.${member.name}`, around);
  }

  #fill(member: DeclaredMember, path: string, around: readonly DeclaredType[]): void {
    const { type, optional } = member;
    if (member.computed || hasAny(member, "BindNever", "HiddenInput") || around.includes(type)) return;
    if (optional && !hasAny(member, "Required", "Compare")) return;
    // A select or a box shows a valid value as it is, and the conditions of other members go by that one.
    const isChosen = type.kind === "choice" || (type.kind === "scalar" && type.name === "boolean");
    const hasInitial = (member.node as ts.PropertyDeclaration | undefined)?.initializer !== undefined;
    if (isChosen && hasInitial && !hasAny(member, "Required", "AllowedValues", "Range", "Validate")) return;
    if (hasAny(member, "When")) this.conditional.push(path);
    if (hasAny(member, "Validate", "Choices", "ModelBinder", "UIHint")) this.doubts.push(path);
    if (hasAny(member, "Choices", "UIHint")) return;
    if (type.kind === "object" || type.kind === "union") {
      const { members } = type.kind === "union" ? type.variants[0]! : type;
      for (const inner of members) this.add(inner, path, [...around, type]);
    } else if (type.kind === "list") this.#list(member, type, path, around);
    else if (type.kind === "dictionary") {
      if (hasAny(member, "Required", "MinLength")) this.doubts.push(path);
    } else if (hasAny(member, "Compare")) {
      const other = `${path.slice(0, -member.name.length)}${this.#first(member, "Compare")}`;
      if (this.freeText === other) this.freeText = undefined;
      if (this.values.has(other)) this.#set(path, this.values.get(other));
    } else this.#set(path, this.#scalar(member, type, path));
  }

  #set(path: string, value: Value | undefined): void {
    if (value === undefined) this.doubts.push(path);
    else this.values.set(path, value);
  }
}
