import { STATUS_CODES } from "node:http";
import type { Source } from "../../model/request/entry.ts";
import { memberPath } from "../../model/shape/field-path.ts";
import type { Member } from "../../model/shape/shape.ts";
import { allOf, type JsonSchema } from "../../model/values/json-schema.ts";
import type { App } from "../app/app.ts";
import { holdsFiles, type HandlerPlan } from "../app/plan.ts";
import type { Root } from "../binding/bind-root.ts";
import { readableTypes, writableTypes } from "../input/document/document.ts";
import type { Parameter } from "../routing/template.ts";
import { isRequired } from "./demands.ts";
import type { Schemas } from "./schemas.ts";

export const PROBLEM_SCHEMA: JsonSchema = {
  type: "object",
  properties: {
    type: { type: "string" },
    title: { type: "string" },
    status: { type: "integer" },
    detail: { type: "string" },
    errors: { type: "object", additionalProperties: { type: "array", items: { type: "string" } } },
  },
  required: ["type", "title", "status"],
};

const PROBLEM = { "application/problem+json": { schema: { $ref: "#/components/schemas/ProblemDetails" } } };

interface Input {
  readonly name: string;
  readonly source: Source | undefined;
  readonly member: Member;
  readonly required: boolean;
}

/** An object outside the body is sent as its members. One in the body may still have members that come from elsewhere. */
function inputsOf({ member, source }: Root, prefix?: string, initial?: unknown, depth = 0): Input[] {
  const { shape, notes, key } = member;
  if (shape.kind === "signal" || shape.kind === "form") return [];
  const name = source === "header" ? key : memberPath(prefix ?? "", key);
  const whole = { name, source, member, required: isRequired(member, initial) };
  if (shape.kind !== "object" || notes.binder || shape.notes.binder || depth > 2) return [whole];
  const values = Object.assign(shape.create(), initial);
  const parts = shape.members
    .filter((part) => member.admits(part))
    .filter((part) => source !== "body" || (part.notes.source ?? "body") !== "body")
    .flatMap((part) => {
      const root = { member: part, source: (part.notes.source as Source | undefined) ?? source };
      return inputsOf(root, depth > 0 || notes.name || member.classPrefix ? name : "", values[part.name], depth + 1);
    });
  return source === "body"
    ? [whole, ...parts]
    : parts.map((part) => ({ ...part, required: part.required && (depth === 0 || !member.optional) && !notes.when }));
}

/** What a property of the page starts with, if the page can be made without its services. */
function initialOf({ parent, name }: Member): unknown {
  try {
    return parent?.create()[name];
  } catch {
    return undefined;
  }
}

const DEEP_OBJECT = { style: "deepObject", explode: true };
const isKeyed = ({ member: { shape } }: Input): boolean => shape.kind === "dictionary" || shape.kind === "union";
// A URL has no way to spell these as one segment.
const SEGMENT: JsonSchema = { pattern: "^[^/\\x00-\\x1f]+$", not: { enum: [".", ".."] } };

/** The constraints and the member must both be met. Where one wants a number and the other text, it is a number. */
function pathSchema({ constraints, constraintText, catchAll }: Parameter, bound: JsonSchema | undefined): JsonSchema {
  const all = [...(bound ? [bound] : []), ...constraints.map(({ schema }) => schema())];
  const type = ["integer", "number", "boolean"].find((kind) => all.some((schema) => schema.type === kind)) ?? "string";
  if (type === "string") return allOf(...all, { type }, catchAll ? undefined : SEGMENT);
  const typed = all.filter((schema) => schema.type !== "string").map((schema) => ({ ...schema, type }));
  const hasTextConstraint = constraints.some(({ schema }) => schema().type === "string");
  return allOf(...typed, hasTextConstraint ? { description: `As text, must fit ${constraintText}.` } : undefined);
}

function contentOf(types: readonly string[], schema: JsonSchema): object {
  return Object.fromEntries(types.map((type) => [type, { schema }]));
}

function objectOf(inputs: readonly Input[], schemaOf: (input: Input) => JsonSchema): JsonSchema {
  const properties = Object.fromEntries(inputs.map((input) => [input.name, schemaOf(input)]));
  return { type: "object", properties, required: inputs.filter(({ required }) => required).map(({ name }) => name) };
}

function bodyOf(inputs: readonly Input[], schemas: Schemas, app: App): object | undefined {
  const whole = inputs.find(({ source, member }) => source === "body" && !member.notes.name);
  const parts = inputs.filter(({ source }) => source === "body");
  if (parts.length > 0) {
    const schemaOf = ({ member }: Input) => schemas.member(member, "request");
    const content = contentOf(readableTypes(app.formatters), whole ? schemaOf(whole) : objectOf(parts, schemaOf));
    return { required: !whole?.member.optional || whole.required, content };
  }
  if (inputs.length === 0) return undefined;
  const type = inputs.some(({ member }) => holdsFiles(member.shape))
    ? "multipart/form-data"
    : "application/x-www-form-urlencoded";
  const schema = objectOf(inputs, ({ member, required }) => schemas.field(member, required));
  const keyed = inputs.filter(isKeyed).map(({ name }) => [name, DEEP_OBJECT]);
  return {
    ...(inputs.some(({ required }) => required) && { required: true }),
    content: { [type]: { schema, ...(keyed.length > 0 && { encoding: Object.fromEntries(keyed) }) } },
  };
}

function responsesOf(handler: HandlerPlan, hasInputs: boolean, schemas: Schemas, app: App): object {
  const written = writableTypes(app.formatters);
  const implied = [...(hasInputs ? [400] : []), ...(handler.requirements.length > 0 ? [401, 403] : [])];
  const all = [...(handler.description!.responses ?? []), ...implied.map((status) => ({ status, body: undefined }))];
  const responses: Record<string, object> = {};
  for (const status of new Set(all.map((response) => response.status))) {
    const bodies = all.filter((response) => response.status === status).map(({ body }) => body);
    const values = bodies.flatMap((body) => (typeof body === "object" ? [schemas.declared(body, "response")] : []));
    const isFailure = status !== undefined && status >= 400;
    const content = {
      ...(values.length > 0 && contentOf(written, values.length > 1 ? { anyOf: values } : values[0]!)),
      ...(isFailure
        ? values.length < bodies.length && PROBLEM
        : bodies.includes("text") && contentOf(["text/plain"], { type: "string" })),
    };
    responses[status ?? "default"] = {
      description: STATUS_CODES[status ?? 0] ?? "Any other answer",
      ...(status === 201 && { headers: { Location: { schema: { type: "string" } } } }),
      ...(Object.keys(content).length > 0 && { content }),
    };
  }
  return responses;
}

/** `inPath` holds the parameters of the path that the operation is listed under. */
export function operationOf(
  handler: HandlerPlan,
  inPath: readonly Parameter[],
  routed: readonly string[],
  schemas: Schemas,
  app: App,
): object {
  const roots = [...handler.properties, ...handler.parameters.filter((parameter) => "member" in parameter)];
  const inputs = roots
    .flatMap((root) => inputsOf(root, undefined, initialOf(root.member)))
    .map((input) => (input.source === "header" ? input : { ...input, name: schemas.key(input.name) }));
  const isRouted = ({ name, source }: Input) => source === "route" || (!source && routed.includes(name.toLowerCase()));
  const isForm = inputs.some(({ member }) => holdsFiles(member.shape));
  const inBody = inputs.filter(
    (input) => input.source === "body" || input.source === "form" || (!input.source && isForm && !isRouted(input)),
  );

  const pathParameters = inPath.map((parameter) => {
    const { name } = parameter;
    const input = inputs.find((one) => isRouted(one) && one.name.toLowerCase() === name.toLowerCase());
    const schema = pathSchema(parameter, input && schemas.field(input.member, true));
    return { name, in: "path", required: true, schema };
  });
  const otherParameters = inputs
    .filter((input) => !isRouted(input) && !inBody.includes(input))
    .map((input) => ({
      name: input.name,
      in: input.source ?? "query",
      required: input.required,
      ...(isKeyed(input) && input.source !== "header" && DEEP_OBJECT),
      schema: schemas.field(input.member, input.required, input.source === "header"),
    }));
  return {
    parameters: [...pathParameters, ...otherParameters],
    requestBody: bodyOf(inBody, schemas, app),
    responses: responsesOf(handler, inputs.length > 0, schemas, app),
    ...(handler.requirements.length > 0 && { security: [{ signIn: [] }] }),
  };
}
