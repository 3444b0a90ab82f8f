/// <reference types="node" preserve="true" />
// Everything that a page or _app.ts imports.
import "./html/jsx-types.ts";

export { binderFor, type Binder, type BindingContext } from "./binding/custom-binder.ts";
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
} from "./binding/decorators.ts";
export { DataType, Display, DisplayFormat, HiddenInput } from "./html/display-decorators.ts";
export type { AspFor } from "./html/reference.ts";
export { RenderSection, Section } from "./html/sections.ts";
export { enumSelectList, selectList, type SelectItem } from "./html/select-list.ts";
export { useField } from "./html/use-field.ts";
export { humanize } from "./model/culture.ts";
export { Decimal } from "./model/decimal.ts";
export type { FormCollection } from "./model/form-collection.ts";
export { FormFile } from "./model/form-file.ts";
export type { HttpContext, User } from "./model/http-context.ts";
export type { Messages } from "./model/messages.ts";
export type { ModelState } from "./model/model-state.ts";
export type { ValidationContext, ValidationResult } from "./model/rule.ts";
export type { Guid, int } from "./model/scalars.ts";
export { Temporal } from "./model/temporal.ts";
export { Api, RequestLimits, Route, TempData } from "./pages/decorators.ts";
export { UseFilter, type Filter, type FilterContext } from "./pages/filters.ts";
export { PageModel, usePage, useService, type ViewData } from "./pages/page-model.ts";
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
} from "./pages/results.ts";
export { defineApp } from "./pages/settings.ts";
export type { Formatter } from "./request/formatter.ts";
export { AllowAnonymous, Authorize, IgnoreAntiforgeryToken } from "./security/authorization.ts";
export type { UploadStore } from "./security/upload-store.ts";
export type { ServiceCollection } from "./services/registry.ts";
export { Validate } from "./validation/own-rules.ts";
export {
  CreditCard,
  EmailAddress,
  MaxLength,
  MinLength,
  Phone,
  RegularExpression,
  StringLength,
  Url,
} from "./validation/text-rules.ts";
export {
  AllowedValues,
  Compare,
  FileExtensions,
  MaxFileSize,
  Range,
  Remote,
  Required,
  ValidateNever,
} from "./validation/value-rules.ts";
