import type { HandlerPlan } from "../app/plan.ts";
import type { Site } from "../app/site.ts";
import type { Root } from "../binding/bind-root.ts";
import { mayBeLeftOut, type Parameter, type Segment, type SegmentPiece, type Template } from "../routing/template.ts";
import { USER_COOKIE } from "../security/session.ts";
import { operationOf, PROBLEM_SCHEMA } from "./operation.ts";
import { Schemas } from "./schemas.ts";

const isNamed = (part: SegmentPiece, name: string): boolean =>
  typeof part === "object" && part.name.toLowerCase() === name.toLowerCase();
const isHandler = (part: SegmentPiece): boolean => isNamed(part, "handler");

/** OpenAPI has no optional segments, so a template is listed with and without each of them that the handler can spare. */
function* variantsOf({ segments }: Template, { description, parameters }: HandlerPlan): Generator<readonly Segment[]> {
  const roots = parameters.filter((parameter) => "member" in parameter);
  const isNeeded = (part: SegmentPiece): boolean => {
    if (!mayBeLeftOut(part)) return true;
    if (isHandler(part)) return description!.name !== "";
    const isWanted = roots.some(({ member }) => isNamed(part, member.key) && !member.optional && !member.hasDefault);
    return isWanted && (part as Parameter).defaultValue === undefined;
  };
  const takes = (part: SegmentPiece, { member, source }: Root): boolean => {
    const members = member.shape.kind === "object" ? member.shape.members : [member];
    return members.some((one) => isNamed(part, one.key) && (source !== "body" || one.notes.source === "route"));
  };
  const isUsed = (part: SegmentPiece): boolean => isNeeded(part) || roots.some((root) => takes(part, root));
  for (let length = segments.length; length >= 0; length--) {
    const last = segments[length - 1];
    if (!last || last.some(isUsed)) yield segments.slice(0, length);
    if (last?.some(isNeeded)) return;
  }
}

/** "/api/products/{id}" becomes "ApiProductsById". */
const asName = (path: string): string =>
  path.replace(/\{/g, "By/").replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase());

/** The OpenAPI 3.1 document of the `@Api` pages, from the same shapes and rules that bind their requests. */
export async function openApiDocument(site: Site, base: string): Promise<object> {
  const schemas = new Schemas(site.app.binders, site.app.settings.camelCaseJson);
  schemas.components.ProblemDetails = PROBLEM_SCHEMA;
  const paths: Record<string, Record<string, object>> = {};
  for (const { entry, allHandlers } of (await site.plans()).filter(({ isApi }) => isApi)) {
    const templates = site.router.templatesOf(entry).filter(({ text }) => !/\/index(\/|$)/i.test(text));
    for (const handler of allHandlers) {
      const { verb, name } = handler.description!;
      for (const template of templates) {
        const routed = template.parameters.map((parameter) => parameter.name.toLowerCase());
        // A path has one operation for each verb, so a handler that only the query names has no place.
        if (name !== "" && !routed.includes("handler")) continue;
        for (const segments of variantsOf(template, handler)) {
          const write = (part: SegmentPiece) =>
            typeof part === "string" ? part : isHandler(part) ? name : `{${part.name}}`;
          const path = `/${segments.map((segment) => segment.map(write).join("")).join("/")}`;
          const inPath = template.parameters.filter((part) => !isHandler(part) && segments.flat().includes(part));
          const operation = operationOf(handler, inPath, routed, schemas, site.app);
          (paths[path] ??= {})[verb.toLowerCase()] = { operationId: verb.toLowerCase() + asName(path), ...operation };
        }
      }
    }
  }
  return {
    openapi: "3.1.0",
    info: site.app.settings.openApi,
    servers: [{ url: base || "/" }],
    paths,
    components: {
      schemas: schemas.components,
      securitySchemes: { signIn: { type: "apiKey", in: "cookie", name: USER_COOKIE } },
    },
  };
}
