import type { HandlerPlan } from "../app/plan.ts";
import type { Site } from "../app/site.ts";
import { mayBeLeftOut, type Parameter, type Segment, type Template } from "../routing/template.ts";
import { USER_COOKIE } from "../security/session.ts";
import { operationOf, PROBLEM_SCHEMA } from "./operation.ts";
import { Schemas } from "./schemas.ts";

const isHandler = (part: Segment[number]): boolean => typeof part === "object" && part.name.toLowerCase() === "handler";

/** OpenAPI has no optional segments, so a template is listed with and without each of them that the handler can spare. */
function* variantsOf({ segments }: Template, { description, parameters }: HandlerPlan): Generator<readonly Segment[]> {
  const isNeeded = (part: Segment[number]): boolean => {
    if (!mayBeLeftOut(part)) return true;
    if (isHandler(part)) return description!.name !== "";
    const { name, defaultValue } = part as Parameter;
    return (
      defaultValue === undefined &&
      parameters.some(
        (root) =>
          "member" in root &&
          root.member.key.toLowerCase() === name.toLowerCase() &&
          !root.member.optional &&
          !root.member.hasDefault,
      )
    );
  };
  const isUsed = (part: Segment[number]): boolean =>
    isNeeded(part) ||
    parameters.some(
      (root) =>
        "member" in root &&
        (root.member.shape.kind === "object" ? root.member.shape.members : [root.member]).some(
          ({ key, notes }) =>
            key.toLowerCase() === (part as Parameter).name.toLowerCase() &&
            (root.source !== "body" || notes.source === "route"),
        ),
    );
  for (let length = segments.length; length >= 0; length--) {
    const last = segments[length - 1];
    if (!last || last.some(isUsed)) yield segments.slice(0, length);
    if (last?.some(isNeeded)) return;
  }
}

/** The OpenAPI 3.1 document of the `@Api` pages, from the same shapes and rules that bind their requests. */
export async function openApiDocument(site: Site, base: string): Promise<object> {
  const schemas = new Schemas(site.app.binders, site.app.settings.camelCaseJson);
  schemas.components.ProblemDetails = PROBLEM_SCHEMA;
  const paths: Record<string, Record<string, object>> = {};
  for (const { entry, handlers } of (await site.plans()).filter(({ isApi }) => isApi)) {
    const templates = site.router.templatesOf(entry).filter(({ text }) => !/\/index(\/|$)/i.test(text));
    for (const handler of [...handlers.values()].flatMap((byName) => [...byName.values()])) {
      const { verb, name } = handler.description!;
      for (const template of templates) {
        const routed = template.parameters.map((parameter) => parameter.name.toLowerCase());
        // A path has one operation for each verb, so a handler that only the query names has no place.
        if (name !== "" && !routed.includes("handler")) continue;
        for (const segments of variantsOf(template, handler)) {
          const write = (part: Segment[number]) =>
            typeof part === "string" ? part : isHandler(part) ? name : `{${part.name}}`;
          const path = `/${segments.map((segment) => segment.map(write).join("")).join("/")}`;
          const inPath = segments
            .flat()
            .flatMap((part) => (typeof part === "object" && !isHandler(part) ? [part] : []));
          const operationId =
            verb.toLowerCase() +
            path
              .replace(/\{/g, "By/")
              .replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase());
          (paths[path] ??= {})[verb.toLowerCase()] = {
            operationId,
            ...operationOf(handler, inPath, routed, schemas, site.app),
          };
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
