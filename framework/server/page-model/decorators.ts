import type { Limits } from "../../model/request/limits.ts";
import { annotate, bareOrCalled, type Decorator, type OptionalDecorator } from "../../model/shape/annotations.ts";

/**
 * Appends a template to the page's own path; with a leading "/", replaces the path. It may repeat.
 *
 * @example \@Route("{id:int?}")
 */
export function Route(template: string): Decorator {
  // The compiler reads the template from the source, so that no page has to be loaded to route a request.
  void template;
  return () => {};
}

/** Makes a page an API: its complex parameter is the body, an invalid model is a 400, and OpenAPI describes it. */
export const Api: (() => Decorator) & Decorator = bareOrCalled(() => ({ api: true }));

/**
 * Changes the limits for a page or a handler.
 *
 * @example \@RequestLimits({ maxRequestBodySize: 200e6, multipartBodyLengthLimit: 200e6 })
 */
export function RequestLimits(limits: Partial<Limits>): Decorator {
  return annotate({ limits });
}

/**
 * Reads a property from `tempData` before the handler, and stores it there if the handler changes it.
 *
 * @example \@TempData Message?: string;
 */
export const TempData: OptionalDecorator<{ key?: string }> = bareOrCalled<{ key?: string }>((tempData) => ({
  tempData,
}));
