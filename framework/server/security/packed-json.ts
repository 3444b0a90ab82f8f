// JSON writes a control character as six, so a post of 30 MB could become a string of 180 MB. Here the strings stand
// beside the JSON as they are. A stored format: the JSON, with each string replaced by its length in bytes, then a line
// feed, then those strings in UTF-8, in order.

const LINE_FEED = 10;

export function packJson(value: object): Buffer {
  const strings: Buffer[] = [];
  const outline = JSON.stringify(value, (_, member: unknown) => {
    if (typeof member !== "string") return member;
    const bytes = Buffer.from(member);
    strings.push(bytes);
    return String(bytes.length);
  });
  return Buffer.concat([Buffer.from(`${outline}\n`), ...strings]);
}

export function unpackJson(packed: Buffer): unknown {
  let at = packed.indexOf(LINE_FEED) + 1;
  return JSON.parse(packed.toString("utf8", 0, at), (_, member: unknown) =>
    typeof member === "string" ? packed.toString("utf8", at, (at += Number(member))) : member,
  );
}
