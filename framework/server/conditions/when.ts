import { annotate, type Decorator } from "../../model/shape/annotations.ts";

/**
 * Makes a member apply only while the predicate is true of its object. Otherwise it is not validated, and the handler sees
 * its initialiser whatever was posted. `asp-when` hides its markup.
 *
 * @example \@When<Address>((address) => address.Country === "US") \@Required Zip?: string;
 */
export function When<Model>(predicate: (model: Model) => unknown): Decorator {
  return annotate({ when: predicate as (model: unknown) => unknown });
}
