import type { Services } from "../../model/request/http-context.ts";
import { Registry, type ServiceCollection } from "./registry.ts";
import { Scope } from "./scope.ts";

type Job = (services: Services, args: string[]) => unknown;

/** Starts the app's services, calls the default export of a file with them, and disposes of them. */
export async function runJob(
  settings: { services?(services: ServiceCollection): void },
  file: string,
  exported: unknown,
  args: string[],
): Promise<void> {
  if (typeof exported !== "function")
    throw new Error(`${file} has nothing to run. Write: export default async function (services, args) { ... }`);
  const registry = new Registry();
  settings.services?.(registry);
  const singletons = new Scope(registry);
  const own = singletons.child();
  const errors: unknown[] = [];
  try {
    await singletons.start();
    await (exported as Job)(own, args);
  } catch (error) {
    errors.push(error);
  }
  for (const scope of [own, singletons]) await scope.dispose((error) => errors.push(error));
  if (errors.length > 0) throw errors[0];
}
