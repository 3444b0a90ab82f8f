import {
  Choices,
  Display,
  EmailAddress,
  FileExtensions,
  MaxFileSize,
  MaxLength,
  RegularExpression,
  Required,
  StringLength,
  When,
  type FormFile,
  type Guid,
  type SelectItem,
  type int,
} from "pagebind";
import type { Database } from "./database.ts";
import { formKey } from "./form-key.ts";

export class Applicant {
  @Display({ name: "Full name" }) @Required @StringLength(80) Name = "";
  @Display({ description: "The permit is sent here." }) @Required @EmailAddress @StringLength(120) Email = "";
  @Choices(({ httpContext }) => httpContext.services.get(Permits).districts()) District = "";
  @Display({ name: "Street", description: "Those of the district that you chose." })
  @Choices<Applicant>(({ model, httpContext }) => httpContext.services.get(Permits).streets(model.District))
  StreetId: int = 0;
  @Display({ name: "I run a business at this address" }) HasBusiness = false;
}

export class Business {
  @Display({ name: "Business name" }) @Required @StringLength(80) Name = "";
  @Display({ name: "It is registered for VAT" }) HasVat = false;
  @Display({ name: "VAT number" })
  @When<Business>((business) => business.HasVat)
  @Required
  @RegularExpression(/[A-Z]{2}[\d ]{8,14}/i, { errorMessage: "A VAT number is two letters and then digits." })
  VatNumber?: string;
}

export class Vehicle {
  @Display({ name: "Number plate" }) @Required @StringLength(10) Plate = "";
  Fuel: "Petrol" | "Diesel" | "Electric" = "Petrol";
}

export class Fleet {
  @Display({ name: "Vehicle", description: "Up to three." })
  @Required({ errorMessage: "Add at least one vehicle." })
  @MaxLength(3)
  List = [new Vehicle()];
  @Display({ name: "Proof of address", description: "A recent bill, as a PDF or a photo." })
  @FileExtensions(["pdf", "png", "jpg", "jpeg"])
  @MaxFileSize(5_000_000)
  Proof!: FormFile;
}

export interface SavedPermit {
  Name: string;
  Street: string;
  Business: string | null;
  Plates: string[];
  Proof: string;
}

export class Permits {
  constructor(private db: Database) {}

  async districts(): Promise<string[]> {
    const rows = await this.db.selectFrom("streets").select("district").distinct().orderBy("district").execute();
    return rows.map(({ district }) => district);
  }

  streets(district: string): Promise<SelectItem[]> {
    const streets = this.db.selectFrom("streets").where("district", "=", district).orderBy("name");
    return streets.select(["id as value", "name as text"]).execute();
  }

  /** Gives the permit's id. The same application, sent twice, is one permit. */
  async add(
    formId: Guid,
    applicant: Applicant,
    business: Business | undefined,
    { List, Proof }: Fleet,
  ): Promise<string> {
    const id = formKey(formId, applicant, business, List, Proof.name);
    await this.db
      .insertInto("permits")
      .values({
        id,
        name: applicant.Name,
        email: applicant.Email,
        street_id: applicant.StreetId,
        business: business?.Name,
        vat_number: business?.VatNumber,
        vehicles: JSON.stringify(List),
        proof_name: Proof.name,
        proof: Buffer.from(await Proof.bytes()),
      })
      .onConflict((conflict) => conflict.column("id").doNothing())
      .execute();
    return id;
  }

  async find(id: string): Promise<SavedPermit | undefined> {
    const row = await this.db
      .selectFrom("permits")
      .innerJoin("streets", "streets.id", "permits.street_id")
      .select([
        "permits.name as Name",
        "streets.name as Street",
        "business as Business",
        "vehicles",
        "proof_name as Proof",
      ])
      .where("permits.id", "=", id)
      .executeTakeFirst();
    return row && { ...row, Plates: (JSON.parse(row.vehicles) as Vehicle[]).map(({ Plate }) => Plate) };
  }
}
