import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Culture } from "../culture/culture.ts";
import type { HttpContext } from "../request/http-context.ts";
import type { FormFile } from "../values/form-file.ts";
import type { JsonSchema } from "../values/json-schema.ts";

/** One fault that a model's `validate()` method found. */
export interface ValidationResult {
  message: string;
  /** The members, or paths, that it is about. Without any, it is about the whole object. */
  members?: readonly string[];
}

/** What a function given to `@Validate` is told besides the value. */
export interface ValidationContext<Model = unknown> {
  /** The object that holds the value; for a handler's parameter, the page. */
  readonly model: Model;
  readonly httpContext: HttpContext;
}

/** All that we know of one validation rule on one member: the server, the browser and OpenAPI share it. */
export interface Rule {
  /** Its name in `data-val-*`; none for a rule that only the server can run. */
  readonly name?: string;
  /** Written as `data-val-name-key="value"`. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** Plain attributes that it gives a control. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** What it demands, for OpenAPI. Only a rule that looks at nothing but the value has one. */
  readonly schema?: JsonSchema;
  /** In words, what it demands that no schema can say. */
  readonly caveat?: string;
  /** Whether it has something to say about null and undefined too. */
  readonly checksNothing?: boolean;
  /** Whether a value that breaks it is kept from the handler, as one that does not parse is. */
  readonly withholds?: boolean;
  /** For a rule about files: whether one of them is worth keeping. */
  readonly acceptsFile?: (file: FormFile) => boolean;
  /** For `@Validate` with a schema. */
  readonly standard?: { readonly schema: StandardSchemaV1; readonly errorMessage: string | undefined };
  message(label: string, culture: Culture): string;
  /** False gives the rule's own message. */
  check(value: unknown, context: ValidationContext): Verdict | Promise<Verdict>;
}

export type Verdict = boolean | readonly ValidationResult[];
