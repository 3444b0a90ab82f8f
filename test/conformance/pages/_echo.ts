import { Decimal, FormFile, IgnoreAntiforgeryToken, PageModel, Temporal } from "pagebind";

/** Answers with what was bound and with the errors. */
@IgnoreAntiforgeryToken
export abstract class EchoPage extends PageModel {
  protected async echo(model?: unknown) {
    return { model: await plain(model), errors: this.modelState.errors };
  }
}

async function plain(value: unknown): Promise<unknown> {
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Decimal) return value.toFixed();
  if (value instanceof Date) return value.toISOString();
  if (
    value instanceof Temporal.PlainDate ||
    value instanceof Temporal.PlainTime ||
    value instanceof Temporal.PlainDateTime
  )
    return value.toString();
  if (value instanceof FormFile) return { name: value.name, size: value.size, text: await value.text() };
  if (Array.isArray(value) || value instanceof Set) return Promise.all([...value].map(plain));
  const entries: [unknown, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(await Promise.all(entries.map(async ([key, member]) => [key, await plain(member)])));
}
