import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import type { Database } from "./database.ts";

/** A stored hash is "scrypt1$salt$key", where the first word stands for these costs. Other costs need another word. */
const SCRYPT_1 = { N: 2 ** 15, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };

function hash(password: string, salt: string): Promise<string> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize(), salt, 32, SCRYPT_1, (error, key) =>
      error ? reject(error) : resolve(`scrypt1$${salt}$${key.toString("hex")}`),
    );
  });
}

/** Names that differ only in case or in the spaces around them are one name. */
export const accountName = (typed: string): string => typed.trim().toLowerCase();

export class Accounts {
  constructor(private db: Database) {}

  private find(name: string) {
    return this.db
      .selectFrom("accounts")
      .select("password_hash")
      .where("name", "=", accountName(name))
      .executeTakeFirst();
  }

  async exists(name: string): Promise<boolean> {
    return (await this.find(name)) !== undefined;
  }

  /** False if the name is taken. */
  async register(name: string, password: string): Promise<boolean> {
    const row = { name: accountName(name), password_hash: await hash(password, randomBytes(16).toString("hex")) };
    const added = await this.db
      .insertInto("accounts")
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .returning("name")
      .execute();
    return added.length > 0;
  }

  async verify(name: string, password: string): Promise<boolean> {
    const stored = (await this.find(name))?.password_hash;
    // An unknown name takes as long as a wrong password.
    const given = await hash(password, stored?.split("$")[1] ?? "");
    return stored !== undefined && timingSafeEqual(Buffer.from(given), Buffer.from(stored));
  }
}
