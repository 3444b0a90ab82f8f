// Schemas that know a `role` in every kind of place, and a type that leaves it out of each.
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";

type Person = { name: string };

export interface Team {
  lead: Person;
  rows: Person[];
  pair: [Person, number];
  byDesk: Record<string, Person>;
  owner: { kind: "person"; name: string } | { kind: "nobody" };
}

const inZod = z.object({ name: z.string().trim(), role: z.string().default("guest") });
export const zod = z.object({
  role: z.enum(["guest"]).optional(),
  lead: inZod,
  rows: z.array(inZod),
  pair: z.tuple([inZod, z.number()]),
  byDesk: z.record(z.string(), inZod),
  owner: z.discriminatedUnion("kind", [
    inZod.extend({ kind: z.literal("person") }),
    z.object({ kind: z.literal("nobody") }),
  ]),
});

const inValibot = v.object({ name: v.pipe(v.string(), v.trim()), role: v.optional(v.string(), "guest") });
export const valibot = v.object({
  role: v.optional(v.picklist(["guest"])),
  lead: inValibot,
  rows: v.array(inValibot),
  pair: v.tuple([inValibot, v.number()]),
  byDesk: v.record(v.string(), inValibot),
  owner: v.variant("kind", [
    v.object({ ...inValibot.entries, kind: v.literal("person") }),
    v.object({ kind: v.literal("nobody") }),
  ]),
});

const inArktype = type({ name: "string.trim", role: "string = 'guest'" });
export const arktype = type({
  "role?": "'guest'",
  lead: inArktype,
  rows: inArktype.array(),
  pair: [inArktype, "number"],
  byDesk: { "[string]": inArktype },
  owner: inArktype.merge({ kind: "'person'" }).or({ kind: "'nobody'" }),
});
