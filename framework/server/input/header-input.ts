import type { Culture } from "../../model/culture/culture.ts";
import type { Entry } from "../../model/request/entry.ts";
import { KeyedInput } from "./form/keyed-input.ts";
import { headerItems } from "./header-value.ts";
import type { Input } from "./input.ts";

const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]+$/;

/** One header: whole for a scalar, split at its commas for a list. */
export function headerInput(headers: Headers, name: string, asList: boolean, culture: Culture): Input | undefined {
  const header = HEADER_NAME.test(name) ? headers.get(name) : null;
  if (header === null) return undefined;
  const texts = asList ? headerItems(header) : [header];
  return KeyedInput.holding(texts.map((text): Entry => ({ key: name, text, source: "header", culture })));
}
