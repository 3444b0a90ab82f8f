import {
  bigint,
  boolean,
  integer,
  jsonb,
  numeric,
  pgEnum,
  pgTable,
  point,
  text,
  timestamp,
  varchar,
} from "drizzle-orm/pg-core";
import { createInsertSchema, createUpdateSchema } from "drizzle-zod";
import type { ColumnType, Generated, Insertable, Updateable } from "kysely";
import { FromBody, Validate } from "pagebind";
import type { z } from "zod";
import { EchoPage } from "./_echo.ts";

const users = pgTable("users", {
  id: integer().primaryKey().generatedAlwaysAsIdentity(),
  name: varchar({ length: 5 }).notNull(),
  role: pgEnum("role", ["admin", "guest"])().notNull().default("guest"),
  active: boolean().notNull().default(true),
  joined: timestamp().notNull().defaultNow(),
  balance: numeric(),
  visits: bigint({ mode: "bigint" }),
  tags: text().array(),
  home: point(),
  settings: jsonb().$type<{ theme: string }>(),
});
const newUser = createInsertSchema(users, { name: (name) => name.trim().min(1) }).omit({ role: true });
const changes = createUpdateSchema(users);

interface People {
  id: ColumnType<number, never, never>;
  rank: Generated<number>;
  name: string;
  nickname: string | null;
  born: ColumnType<Date, Date | string, never>;
  balance: ColumnType<string, string | number | bigint | undefined, string>;
}

export default class TablesModel extends EchoPage {
  onPostDrizzle(user: typeof users.$inferInsert) {
    return this.echo(user);
  }
  onPostDrizzleZod(@Validate(newUser) user: typeof users.$inferInsert) {
    return this.echo(user);
  }
  onPostChanges(@FromBody @Validate(changes) user: z.infer<typeof changes>) {
    return this.echo(user);
  }
  onPostKysely(person: Insertable<People>) {
    return this.echo(person);
  }
  onPostKyselyBody(@FromBody person: Insertable<People>) {
    return this.echo(person);
  }
  onPostKyselyChanges(person: Updateable<People>) {
    return this.echo(person);
  }
}
