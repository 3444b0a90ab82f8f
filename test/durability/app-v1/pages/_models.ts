import { EmailAddress, Required, StringLength, type Temporal } from "pagebind";

export class Contact {
  @Required @StringLength(60) Name = "";
  @Required @EmailAddress Email = "";
  Birthday?: Temporal.PlainDate;
  Group: "Friends" | "Family" | "Work" = "Friends";
}
