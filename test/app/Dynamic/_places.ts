import { Choices, DataType, EmailAddress, MinLength, Required, When, type int } from "pagebind";

const REGIONS = { CA: ["Quebec", "Yukon"], US: ["Iowa", "Ohio", { value: "Utah", text: "Utah", disabled: true }] };

export const loads = { countries: 0, regions: 0 };

export class Address {
  // Declared before what it depends on, which is itself conditional.
  @When<Address>((address) => address.Zip === "00000") @Required Reason?: string;
  @Choices(async () => (loads.countries++, Object.keys(REGIONS).map((value) => ({ value, text: `Land of ${value}` }))))
  Country = "CA";
  @Choices<Address>(async (context) => {
    await new Promise((resolve) =>
      setTimeout(resolve, context.httpContext.query.has("slow") && context.model.Country === "US" ? 400 : 0),
    );
    loads.regions++;
    return REGIONS[context.model.Country] ?? [];
  })
  Region?: string;
  @When<Address>((address) => address.Country === "US") @Required Zip?: string;
  @When<Address>((address) => address.Country === "US") Floor: int = 1;
  @When<Address>((address) => address.Country === "US") Neighbours: { Name: string }[] = [];
  @When<Address>((address) => address.Country === "US") @EmailAddress Email?: string;
  @MinLength(3) Note?: string;
  @DataType("password") Code?: string;
}
