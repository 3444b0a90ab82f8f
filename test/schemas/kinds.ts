// The kinds of schema that the property test mixes, as each library writes them.

const same = (texts) => texts.map((text) => [text, text]);
const UNREADABLE = Symbol("unreadable");

/** `typed` pairs what a user may type with what that says. `stock` is an input that the schema accepts. */
export const LEAVES = {
  anyText: {
    zod: "z.string()",
    valibot: "v.string()",
    arktype: 'type("string")',
    typed: same(["a", " b "]),
    stock: "s",
  },
  name: {
    zod: "z.string().trim().toLowerCase().min(2).max(4)",
    valibot: "v.pipe(v.string(), v.trim(), v.toLowerCase(), v.minLength(2), v.maxLength(4))",
    arktype: 'type("string").pipe((text) => text.trim().toLowerCase(), type("2 <= string <= 4"))',
    typed: same(["ab", " ANNE ", "a ", "abcde"]),
    stock: "bob",
  },
  email: {
    zod: "z.email()",
    valibot: "v.pipe(v.string(), v.email())",
    arktype: 'type("string.email")',
    typed: same(["a@example.com", "B@example.org", "a@"]),
    stock: "s@example.com",
  },
  codeOrBlank: {
    zod: 'z.string().regex(/^x\\d$/i).or(z.literal(""))',
    valibot: 'v.union([v.pipe(v.string(), v.regex(/^x\\d$/i)), v.literal("")])',
    arktype: "type(/^[xX]\\d$/).or(\"''\")",
    typed: same(["x1", "X2", "y"]),
    stock: "x0",
  },
  words: {
    zod: 'z.string().min(1).transform((text) => text.split(","))',
    valibot: 'v.pipe(v.string(), v.minLength(1), v.transform((text) => text.split(",")))',
    arktype: 'type("string > 0").pipe((text) => text.split(","))',
    typed: same(["a", "a,b"]),
  },
  digits: {
    zod: "z.string().regex(/^\\d+$/).transform(Number)",
    valibot: "v.pipe(v.string(), v.digits(), v.transform(Number))",
    arktype: 'type("string.digits > 0").pipe(Number)',
    typed: same(["7", "012", "x"]),
  },
  count: {
    zod: "z.int().min(1).max(9)",
    valibot: "v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(9))",
    arktype: 'type("1 <= number.integer <= 9")',
    typed: [
      ["1", 1],
      ["09", 9],
      ["0", 0],
      ["2.5", 2.5],
      ["many", UNREADABLE],
    ],
    stock: 3,
  },
  amount: {
    zod: "z.number()",
    valibot: "v.number()",
    arktype: 'type("number")',
    typed: [
      ["0", 0],
      ["-1.50", -1.5],
    ],
    stock: 2,
  },
  day: {
    zod: "z.date().min(new Date(0))",
    valibot: "v.pipe(v.date(), v.minValue(new Date(0)))",
    arktype: 'type("Date >= 0")',
    typed: ["2024-02-29T13:45", "2001-01-01T00:00", "1960-01-01T00:00"].map((text) => [text, new Date(`${text}Z`)]),
  },
  box: {
    zod: "z.boolean()",
    valibot: "v.boolean()",
    arktype: 'type("boolean")',
    typed: [
      ["true", true],
      ["false", false],
    ],
    stock: true,
  },
  consent: {
    zod: "z.literal(true)",
    valibot: "v.literal(true)",
    arktype: 'type("true")',
    typed: [
      ["true", true],
      ["true", true],
      ["false", false],
    ],
  },
  role: {
    zod: 'z.enum(["admin", "guest"])',
    valibot: 'v.picklist(["admin", "guest"])',
    arktype: 'type.enumerated("admin", "guest")',
    typed: [...same(["admin", "guest"]), ["root", UNREADABLE]],
    stock: "guest",
  },
};

export const isUnreadable = (value) =>
  value === UNREADABLE || (typeof value === "object" && Object.values(value ?? {}).some(isUnreadable));

export const LIBRARIES = {
  zod: {
    header: 'import { z } from "zod";',
    output: "z.infer<typeof schema>",
    object: (members) => `z.object({ ${members} })`,
    list: (of) => `z.array(${of}).max(2)`,
    record: (of) => `z.record(z.string(), ${of})`,
    tuple: (a, b) => `z.tuple([${a}, ${b}])`,
    tag: (name) => `z.literal("${name}")`,
    union: (a, b) => `z.discriminatedUnion("kind", [${a}, ${b}])`,
    optional: (of) => `${of}.optional()`,
    nullable: (of) => `${of}.nullable()`,
    default: (of, value) => `${of}.default(${value})`,
  },
  valibot: {
    header: 'import * as v from "valibot";',
    output: "v.InferOutput<typeof schema>",
    object: (members) => `v.object({ ${members} })`,
    list: (of) => `v.pipe(v.array(${of}), v.maxLength(2))`,
    record: (of) => `v.record(v.string(), ${of})`,
    tuple: (a, b) => `v.tuple([${a}, ${b}])`,
    tag: (name) => `v.literal("${name}")`,
    union: (a, b) => `v.variant("kind", [${a}, ${b}])`,
    optional: (of) => `v.exactOptional(${of})`,
    nullable: (of) => `v.nullable(${of})`,
    default: (of, value) => `v.optional(${of}, ${value})`,
  },
  arktype: {
    header: 'import { type } from "arktype";',
    output: "typeof schema.infer",
    object: (members) => `type({ ${members} })`,
    list: (of) => `${of}.array().atMostLength(2)`,
    record: (of) => `type({ "[string]": ${of} })`,
    tuple: (a, b) => `type([${a}, ${b}])`,
    tag: (name) => `type.unit("${name}")`,
    union: (a, b) => `${a}.or(${b})`,
    optional: (of) => `${of}.optional()`,
    nullable: (of) => `${of}.or("null")`,
    default: (of, value) => `${of}.default(${value})`,
  },
};
