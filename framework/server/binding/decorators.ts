import type { Source } from "../../model/request/entry.ts";
import { annotate, bareOrCalled, type Decorator, type OptionalDecorator } from "../../model/shape/annotations.ts";
import type { Binder } from "./custom-binder.ts";

interface Named {
  /** The name to look for in the request, in place of the member's own. */
  name?: string;
}

interface PropertyOptions extends Named {
  /** Binds on GET too. */
  supportsGet?: boolean;
  /** Binds, and validates, only for these named handlers: "Login" for `onPostLogin`, "" for `onPost`. */
  handlers?: readonly string[];
}

type Marker = (() => Decorator) & Decorator;

const named = (name: string | undefined) => (name === undefined ? {} : { name });
const from = (source: Source): OptionalDecorator<Named> =>
  bareOrCalled<Named>(({ name }) => ({ source, ...named(name) }));

/**
 * Lets a request set a property of the page.
 *
 * @example \@BindProperty({ supportsGet: true }) Search?: string;
 */
export const BindProperty: OptionalDecorator<PropertyOptions> = bareOrCalled<PropertyOptions>(
  ({ name, ...bindProperty }) => ({
    bindProperty,
    ...named(name),
  }),
);

/** Lets a request set every public property of the page. */
export const BindProperties: OptionalDecorator<{ supportsGet?: boolean }> = bareOrCalled<{ supportsGet?: boolean }>(
  (bindProperty) => ({ bindProperty }),
);

/**
 * Gives a parameter or property another prefix, or lets only some members of it, or of a class, be bound.
 *
 * @example onPost(\@Bind({ include: ["Name", "Email"] }) account: Account) {}
 */
export function Bind({ prefix, include }: { prefix?: string; include?: readonly string[] }): Decorator {
  return annotate({ ...named(prefix), ...(include && { include }) });
}

/** No request can set this member, whatever its body type. It is not validated either. */
export const BindNever: Marker = bareOrCalled(() => ({ never: true }));

/** The request must mention this member, though it has an initialiser. */
export const BindRequired: Marker = bareOrCalled(() => ({ mustBeSent: true }));

/**
 * Binds a member, a parameter or every value of a class with a function, or a class, of your own.
 *
 * @example onGet(\@ModelBinder(({ text }) => text?.split(",")) tags: string[]) {}
 */
export function ModelBinder(binder: Binder, { name }: Named = {}): Decorator {
  return annotate({ binder, ...named(name) });
}

/** Binds from the posted form alone. */
export const FromForm: OptionalDecorator<Named> = from("form");
/** Binds from the route's parameters alone. */
export const FromRoute: OptionalDecorator<Named> = from("route");
/** Binds from the query string alone. */
export const FromQuery: OptionalDecorator<Named> = from("query");
/** Binds from a header; for a class, each member from the header of its name. */
export const FromHeader: OptionalDecorator<Named> = from("header");
/** Binds from a JSON or XML body; with a `name`, from that member of it. */
export const FromBody: OptionalDecorator<Named> = from("body");
/** Gives a parameter or a property the service that is registered for its class. */
export const FromServices: Marker = bareOrCalled(() => ({ source: "services" }));

/** Keeps a chosen file through a failed post or a row button, so that the user need not choose it again. */
export const KeepUpload: Marker = bareOrCalled(() => ({ keepUpload: true }));

/**
 * Seals into the form what a bound property held when it was first shown, for `modelState.merge`.
 *
 * @example \@BindProperty \@TrackChanges Department = new DepartmentInput();
 */
export const TrackChanges: Marker = bareOrCalled(() => ({ trackChanges: true }));
