import { BindNever, Choices, KeepUpload, ModelBinder, Required, When, type FormFile, type int } from "pagebind";

/** What the pages of this folder have stored and seen. Tests set and read it. */
export const world: Record<string, ReturnType<typeof JSON.parse>> = {};

export const deepFreeze = <T>(value: T): T => (
  Object.values(value as object).forEach((inner) => inner && typeof inner === "object" && deepFreeze(inner)),
  Object.freeze(value)
);

const TOWNS: Record<string, string[]> = { Quebec: ["Laval"], Aragon: ["Huesca"] };

export class Place {
  @Choices<Place>(({ model }) => TOWNS[model.Region ?? ""] ?? []) Town?: string;
  @Choices<Place>(({ model }) => (model.Country === "CA" ? ["Quebec"] : ["Aragon"])) Region?: string;
  @Choices(() => ["CA", "ES"]) Country = "CA";
  @When<Place>((place) => place.Country === "XX") Secret?: string;
}

export class Bank {
  Iban = "";
  IsForeign = false;
  @When<Bank>((bank) => bank.IsForeign) Swift?: string;
}

export const NO_BANK: Bank = deepFreeze(Object.assign(new Bank(), { Swift: "STALE" }));

export class Line {
  Amount: int = 0;
  @Choices(() => ["taxi", "train"]) Kind = "taxi";
  @KeepUpload Receipt?: FormFile;
}

export class Staff {
  Name = "";
  IsStaff = false;
  @When<Staff>((staff) => staff.IsStaff) Discount: int = 0;
  @When<Staff>((staff) => staff.IsStaff) Lines: Line[] = [];
  @When<Staff>((staff) => staff.IsStaff) Payroll = new Bank();
  @When<Staff>((staff) => staff.Discount > 0) @Required Reason?: string;
  @BindNever @When<Staff>((staff) => staff.IsStaff) Grade?: int;
  @Choices(() => ["reader", "editor"]) Role = "reader";
  Bank = NO_BANK;
}

@ModelBinder(async ({ text }) => PEOPLE.find(({ Id }) => String(Id) === text))
export class Person {
  Id: int = 0;
  Name = "";
}

export const PEOPLE = deepFreeze(["Ann", "Bob"].map((Name, i) => Object.assign(new Person(), { Id: i + 1, Name })));

export class Section {
  Title = "";
  Sections: Section[] = [];
}

export class Claim {
  Title = "";
  Lines: Line[] = [];
  Leg: [{ Name: string }, { City: string }] = [{ Name: "" }, { City: "" }];
  Bank = NO_BANK;
  Leader?: Person;
  Outline: Section[] = [];
}
