// Random requests for the pages under Bind/ and Validate/. Each lists the departures that it may meet.
import fc from "fast-check";

const oneOf = (texts) => fc.constantFrom(...texts.split("|"));
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(""));
const digits = (maxLength) => fc.string({ unit: oneOf("0|1|2|5|9"), minLength: 1, maxLength });
const encode = (pairs) => pairs.map(([key, text]) => `${key}=${encodeURIComponent(text)}`).join("&");

const number = joined(
  oneOf("||||-|+| "),
  digits(11),
  fc.oneof(fc.constant(""), joined(oneOf(".|.|,| "), digits(4))),
  oneOf("||||||| |e2|.|x"),
);
const day = fc.oneof(
  joined(oneOf("2024|2023|0001|9999"), oneOf("-|-|/"), oneOf("01|2|02|12|13")).chain((start) =>
    joined(fc.constant(start + start[4]), oneOf("01|9|29|31|00")),
  ),
  oneOf("/|.|-").chain((mark) =>
    joined(
      oneOf("1|02|12|13|31"),
      fc.constant(mark),
      oneOf("1|02|12|29"),
      fc.constant(mark),
      oneOf("2024|2023|24|49|50"),
    ),
  ),
  oneOf("March 5, 2024|5 March 2024|Mar 5 2024|2024-03|soon"),
);
const clock = joined(
  oneOf("0|09|12|13|23|24"),
  oneOf(":00|:30|:60"),
  oneOf("||:15|:15.5|:15.123|:61"),
  oneOf("|||| AM| pm"),
);
const moment = fc.oneof(day, joined(day, oneOf(" |T"), clock));
const TEXTS = {
  Text: oneOf("a| a | |é|<b>|a+b|a&b|%"),
  Int: number,
  Long: number,
  Double: number,
  Money: number,
  Flag: oneOf("true|TRUE|False| true |yes|2|"),
  Key: joined(
    oneOf("|{|("),
    oneOf("0f8fad5b-d9cb-469f-a165-70867728950e|0F8FAD5BD9CB469FA16570867728950E|0f8fad5b"),
    oneOf("|}|)"),
  ),
  Day: day,
  Time: clock,
  Local: moment,
  Instant: joined(moment, oneOf("|Z|+02:00|-0530")),
  Role: oneOf("Admin|designer| Manager |0|2|3|-1|+1|01|Boss|"),
  Size: oneOf("10|small|15|0|LARGE"),
  Point: oneOf("1;2|1;|x|"),
};

const scalar = fc.constantFrom(...Object.keys(TEXTS)).chain((name) =>
  fc.tuple(TEXTS[name], oneOf("|en-US|en-GB|de-DE|fr-FR|sv-SE")).map(([text, culture]) => ({
    about: { kind: name, text, culture },
    step: culture
      ? { url: "/Bind/Scalars", form: encode([[name, text]]), headers: { "Accept-Language": culture } }
      : { url: `/Bind/Scalars?${encode([[name, text]])}` },
  })),
);

const form = (kind, url, key, text) =>
  fc
    .array(fc.tuple(key, text), { minLength: 1, maxLength: 5 })
    .map((pairs) => ({ about: { kind, pairs }, step: { url, form: encode(pairs) } }));
const index = oneOf("[0]|[0]|[0]|[1]|[1]|[2]");
const value = oneOf("1|2|7|7|100|x");

export const requests = fc.oneof(
  { arbitrary: scalar, weight: 6 },
  form("list", "/Bind/Lists", fc.oneof(oneOf("ids|IDS"), joined(oneOf("ids|Ids"), index)), value),
  form(
    "list",
    "/Bind/Lists?handler=Rows",
    joined(oneOf("rows|ROWS"), index, oneOf(".Name|.name|.Quantity|.Other")),
    value,
  ),
  form(
    "list",
    "/Bind/Lists?handler=Basket",
    joined(oneOf("Lines"), index, oneOf(".Sku|.Tags|.Tags[0]|.Parts[0].Name|.Parts[0].Quantity")),
    value,
  ),
  form("dictionary", "/Bind/Lists?handler=Scores", joined(oneOf("scores|Scores"), oneOf("[1]|[2]|[30]|[x]")), value),
  form(
    "object",
    "/Bind/Objects",
    joined(
      oneOf("||employee.|EMPLOYEE."),
      oneOf("||Manager."),
      oneOf("Id|name|HomeAddress.City|HomeAddress.Floor|WorkAddress.Street|Other"),
    ),
    value,
  ),
  form(
    "rules",
    "/Validate/Rules",
    oneOf("Short|Between|AtLeast|AtMost|Code|Email|Phone|Site|Card|Nick|Password|Again"),
    oneOf("|ab|abcdef|AB12|a@b|a@@b|@b|+1 (2) 3|1 x2|http://a|ftp:a|4111111111111111|4111-1|0"),
  ),
);
