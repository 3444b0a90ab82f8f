import { STATUS_CODES } from "node:http";
import type { Root } from "../binding/bind-root.ts";
import type { Source } from "../model/entry.ts";
import type { JsonSchema } from "../model/scalars.ts";
import { isIncluded, type Member } from "../model/shape.ts";
import type { App } from "../pages/app.ts";
import { holdsFiles, type HandlerPlan } from "../pages/plan.ts";
import { readableTypes } from "../request/document.ts";
import { isRequired, type Schemas } from "./schemas.ts";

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
  const name = source === "header" || !prefix ? key : `${prefix}.${key}`;
  const whole = { name, source, member, required: isRequired(member, initial) };
  if (shape.kind !== "object" || notes.binder || shape.notes.binder || depth > 2) return [whole];
  const values = shape.create();
  const parts = shape.members
    .filter((part) => part.bindable && (!notes.include || isIncluded(part.name, notes.include)))
    .filter((part) => source !== "body" || (part.notes.source ?? "body") !== "body")
    .flatMap((part) => {
      const root = { member: part, source: (part.notes.source as Source | undefined) ?? source };
      return inputsOf(root, depth > 0 || notes.name ? name : "", values[part.name], depth + 1);
    });
  return source === "body"
    ? [whole, ...parts]
    : parts.map((part) => ({ ...part, required: part.required && !member.optional }));
}

function contentOf(types: readonly string[], schema: JsonSchema): object {
  return Object.fromEntries(types.map((type) => [type, { schema }]));
}

function objectOf(inputs: readonly Input[], schemas: Schemas): JsonSchema {
  const properties = Object.fromEntries(inputs.map(({ name, member }) => [name, schemas.member(member, "request")]));
  return { type: "object", properties, required: inputs.filter(({ required }) => required).map(({ name }) => name) };
}

function bodyOf(inputs: readonly Input[], schemas: Schemas, app: App): object | undefined {
  const whole = inputs.find(({ source, member }) => source === "body" && !member.notes.name);
  const parts = inputs.filter(({ source }) => source === "body");
  if (parts.length > 0) {
    const schema = whole ? schemas.member(whole.member, "request") : objectOf(parts, schemas);
    return { required: !whole?.member.optional, content: contentOf(readableTypes(app.formatters), schema) };
  }
  if (inputs.length === 0) return undefined;
  const type = inputs.some(({ member }) => holdsFiles(member.shape))
    ? "multipart/form-data"
    : "application/x-www-form-urlencoded";
  return { content: contentOf([type], objectOf(inputs, schemas)) };
}

function responsesOf(handler: HandlerPlan, hasInputs: boolean, schemas: Schemas, app: App): object {
  const written = [
    "application/json",
    "application/xml",
    ...app.formatters.flatMap(({ write, mediaType }) => (write ? [mediaType] : [])),
  ];
  const implied = [...(hasInputs ? [400] : []), ...(handler.requirements.length > 0 ? [401, 403] : [])];
  const all = [...(handler.description!.responses ?? []), ...implied.map((status) => ({ status, body: undefined }))];
  const responses: Record<string, object> = {};
  for (const status of new Set(all.map((response) => response.status))) {
    const bodies = all.filter((response) => response.status === status).map(({ body }) => body);
    const values = bodies.flatMap((body) => (typeof body === "object" ? [schemas.slot(body, "response")] : []));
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

/** `inPath` holds the parameters of the path that the operation is listed under, with the schemas of their constraints. */
export function operationOf(
  handler: HandlerPlan,
  inPath: ReadonlyMap<string, JsonSchema>,
  routed: readonly string[],
  schemas: Schemas,
  app: App,
): object {
  const roots = [...handler.properties, ...handler.parameters.filter((parameter) => "member" in parameter)];
  const inputs = roots.flatMap((root) => inputsOf(root));
  const isRouted = ({ name, source }: Input) => source === "route" || (!source && routed.includes(name.toLowerCase()));
  const isForm = inputs.some(({ member }) => holdsFiles(member.shape));
  const inBody = inputs.filter(
    (input) => input.source === "body" || input.source === "form" || (!input.source && isForm && !isRouted(input)),
  );

  const parameters = [
    ...Array.from(inPath, ([name, schema]) => {
      const input = inputs.find(
        (candidate) => isRouted(candidate) && candidate.name.toLowerCase() === name.toLowerCase(),
      );
      return { name, in: "path", required: true, schema: input ? schemas.member(input.member, "request") : schema };
    }),
    ...inputs
      .filter((input) => !isRouted(input) && !inBody.includes(input))
      .map(({ name, source, required, member }) => ({
        name,
        in: source ?? "query",
        required,
        schema: schemas.member(member, "request"),
      })),
  ];
  return {
    parameters,
    requestBody: bodyOf(inBody, schemas, app),
    responses: responsesOf(handler, inputs.length > 0, schemas, app),
    ...(handler.requirements.length > 0 && { security: [{ signIn: [] }] }),
  };
}
