/// <reference types="node" preserve="true" />
// Everything that a page or _app.ts imports.
import "./hosts/node/save-file.ts";
import "./server/views/helpers/asp-attributes.ts";

export { binderFor, type Binder, type BindingContext } from "./server/binding/custom-binder.ts";
export {
  Bind,
  BindNever,
  BindProperties,
  BindProperty,
  BindRequired,
  FromBody,
  FromForm,
  FromHeader,
  FromQuery,
  FromRoute,
  FromServices,
  KeepUpload,
  ModelBinder,
  TrackChanges,
} from "./server/binding/decorators.ts";
export { DataType, Display, DisplayFormat, HiddenInput, UIHint } from "./server/views/fields/display-decorators.ts";
export type { AspFor } from "./server/views/fields/reference.ts";
export { RenderSection, Section } from "./server/views/rendering/sections.ts";
export { enumSelectList, selectList } from "./server/views/helpers/controls/select-list.ts";
export type { SelectItem } from "./model/values/select-item.ts";
export { DisplayFor } from "./server/views/editors/display-for.ts";
export { EditorFor } from "./server/views/editors/editor-for.ts";
export { Step, useSteps } from "./server/views/editors/step.ts";
export { When } from "./server/conditions/when.ts";
export { Steps } from "./server/steps/steps.ts";
export { Choices } from "./server/validation/choices.ts";
export { useField } from "./server/views/helpers/controls/use-field.ts";
export { humanize } from "./model/culture/culture.ts";
export { Decimal } from "./model/values/decimal.ts";
export type { FormCollection } from "./model/request/form-collection.ts";
export { FormFile } from "./model/values/form-file.ts";
export type { HttpContext, User, Services } from "./model/request/http-context.ts";
export type { Messages } from "./model/culture/messages.ts";
export type { ModelState } from "./model/state/model-state.ts";
export type { ValidationContext, ValidationResult } from "./model/shape/rule.ts";
export type { Guid, int } from "./model/values/scalars.ts";
export { Temporal } from "./model/values/temporal.ts";
export { Api, RequestLimits, Route, TempData } from "./server/page-model/decorators.ts";
export { UseFilter, type Filter, type FilterContext } from "./server/page-model/filters.ts";
export { PageModel, usePage, useService, type ViewData } from "./server/page-model/page-model.ts";
export {
  badRequest,
  challenge,
  content,
  created,
  file,
  forbid,
  json,
  noContent,
  notFound,
  ok,
  page,
  partial,
  redirect,
  redirectToPage,
  statusCode,
  type Result,
} from "./server/page-model/results.ts";
export { defineApp } from "./server/app/settings.ts";
export type { Formatter } from "./server/input/document/formatter.ts";
export { AllowAnonymous, Authorize, IgnoreAntiforgeryToken } from "./server/security/authorization.ts";
export type { UploadStore } from "./server/security/upload-store.ts";
export type { ServiceCollection } from "./server/services/registry.ts";
export { Validate } from "./server/validation/own-rules.ts";
export * from "./server/validation/text-rules.ts";
export * from "./server/validation/value-rules.ts";
