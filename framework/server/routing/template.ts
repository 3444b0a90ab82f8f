// Route templates, as ASP.NET writes them: Archive/{year:int:range(2000,2100)}/{month?}
import { constraintOf, type Constraint } from "./constraints.ts";

export interface Parameter {
  readonly name: string;
  readonly optional: boolean;
  readonly catchAll: boolean;
  readonly defaultValue: string | undefined;
  readonly constraints: readonly Constraint[];
  /** The constraints as written. */
  readonly constraintText: string;
}

export type SegmentPiece = string | Parameter;
export type Segment = readonly SegmentPiece[];

export interface Template {
  readonly text: string;
  readonly segments: readonly Segment[];
  readonly parameters: readonly Parameter[];
}

const TOKEN = /\/|\{\{|\}\}|\{((?:[^{}]|\{\{|\}\})*)\}|[^/{}]+|[{}]/g;
const PARAMETER = /^(\*{0,2})([^:=?*/{}]+)((?::\w+(?:\(.*\))?)*?)(?:=(.*)|(\?))?$/s;
const CONSTRAINT = /:(\w+)(?:\((.*?)\)(?=:\w|$))?/gs;

function parseParameter(written: string): Parameter {
  const text = written.replace(/([{}])\1|\[\[(.*?)\]\]/g, (_, brace?: string, set?: string) => brace ?? `[${set}]`);
  const [, stars, name, constraintText = "", defaultValue, optional] = PARAMETER.exec(text) ?? [];
  if (!name) throw new SyntaxError(`{${written}} is no parameter. Write {name}, {name:int}, {name?} or {name=value}.`);
  const constraints = Array.from(constraintText.matchAll(CONSTRAINT), (match) => constraintOf(match[1]!, match[2]));
  return { name, optional: Boolean(optional), catchAll: Boolean(stars), defaultValue, constraints, constraintText };
}

export function mayBeLeftOut(part: SegmentPiece): boolean {
  return typeof part !== "string" && (part.optional || part.catchAll || part.defaultValue !== undefined);
}

function check(segments: readonly Segment[], parameters: readonly Parameter[]): void {
  const names = parameters.map(({ name }) => name.toLowerCase());
  const repeated = names.find((name, i) => names.indexOf(name) < i);
  if (repeated) throw new SyntaxError(`the parameter ${repeated} appears twice. Rename one.`);

  segments.forEach((segment, position) => {
    if (segment.length === 0) throw new SyntaxError("it has an empty segment. Remove a slash.");
    const later = segments.slice(position + 1);
    segment.forEach((part, i) => {
      if (typeof part === "string") return;
      if (typeof segment[i + 1] === "object") throw new SyntaxError(`put some text after {${part.name}}.`);
      if (part.catchAll && (segment.length > 1 || later.length > 0)) {
        throw new SyntaxError(`{*${part.name}} must be the whole of the last segment.`);
      }
      const endsSegment = segment.length === 1 || (i === segment.length - 1 && segment[i - 1] === ".");
      if (part.optional && !(endsSegment && later.flat().every(mayBeLeftOut))) {
        throw new SyntaxError(
          `{${part.name}?} is optional, so it must come last, alone in its segment or after a dot.`,
        );
      }
    });
  });
}

/** Throws a SyntaxError that says what to mend. */
export function parseTemplate(text: string): Template {
  const path = text.replace(/^\/|\/$/g, "");
  const segments: SegmentPiece[][] = path ? [[]] : [];
  for (const [token, parameter] of path.matchAll(TOKEN)) {
    const segment = segments.at(-1)!;
    if (token === "/") segments.push([]);
    else if (parameter !== undefined) segment.push(parseParameter(parameter));
    else if (token === "{" || token === "}")
      throw new SyntaxError(`a ${token} has no partner. Double it to mean itself.`);
    else if (token.includes("?")) throw new SyntaxError("a route holds no query. Take the value as a parameter.");
    else {
      const before = typeof segment.at(-1) === "string" ? (segment.pop() as string) : "";
      segment.push(before + (token === "{{" || token === "}}" ? token[0] : token));
    }
  }
  const parameters = segments.flat().filter((part) => typeof part !== "string");
  check(segments, parameters);
  return { text, segments, parameters };
}

function templatesUnder(pageName: string, declared: readonly string[]): string[] {
  const path = pageName
    .replace(/[{}]/g, "$&$&")
    .replace(/\[(\.\.\.)?([^\]]+)\]/g, (_, rest: string | undefined, name: string) => `{${rest ? "**" : ""}${name}}`);
  const paths = /\/index$/i.test(path) ? [path.slice(0, -"/index".length), path] : [path];
  return (declared.length > 0 ? declared : [""]).flatMap((route) =>
    /^~?\//.test(route) ? [route.replace("~", "")] : paths.map((start) => (route ? `${start}/${route}` : start || "/")),
  );
}

/** The templates of a page, the one that links use first. `declared` holds the arguments of its `@Route`s. */
export function templatesOf(pageName: string, declared: readonly string[]): string[] {
  // macOS may write the é in a file's name as e and an accent, where a URL has one character.
  const names = [pageName.normalize(), pageName];
  return [...new Set(names.flatMap((name) => templatesUnder(name, declared)))];
}
