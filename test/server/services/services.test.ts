import { createClient } from "pagebind/testing";
import { expect, test, vi } from "vitest";
import { Egg, Greeter, Hen, Journal, Stamp, Unit } from "../../app/_services.ts";

const json = async (client, query = "") => (await client.fetch(`/Services${query}`)).json();

test("services arrive by constructor, property and parameter, each with its lifetime", async () => {
  const client = await createClient();
  const [first, second] = [await json(client), await json(client)];
  expect(first).toMatchObject({ greeting: "Good day", isUnitShared: true, areStampsApart: true, culture: "en-US" });
  expect(first.unit).not.toBe(second.unit);
});

test("filters run from the app inwards, and scoped services are disposed of afterwards", async () => {
  const noting =
    (name) =>
    ({ httpContext }, next) => (httpContext.services.get(Journal).lines.push(name), next());
  const client = await createClient({ filters: [noting("app")], folders: { "/": { filters: [noting("folder")] } } });
  await json(client);
  expect((await json(client, "?handler=Journal")).slice(0, 5)).toEqual([
    "app",
    "folder",
    "page before onGet",
    "page after",
    "unit disposed",
  ]);
});

test("a filter can answer in the handler's place", async () => {
  const client = await createClient();
  expect([
    (await client.open("/Services?handler=Filtered&word=stop")).text,
    (await client.open("/Services?handler=Filtered&word=go")).text,
  ]).toEqual(["stopped", "go"]);
});

test("they are disposed of after a throw too, and not before a stream has ended", async () => {
  const client = await createClient({ logger: { error() {} } });
  expect((await client.open("/Services?handler=Stream")).text).not.toContain("disposed");
  await client.fetch("/Services?handler=Fail");
  expect((await json(client, "?handler=Journal")).filter((line) => line === "unit disposed")).toHaveLength(2);
});

test("a test can replace a service with an async factory, and singletons are disposed of at the end", async () => {
  const dispose = vi.fn();
  const client = await createClient({
    services: (services) => services.addSingleton(Greeter, async () => ({ greet: () => "Hi", dispose })),
  });
  expect((await json(client)).greeting).toBe("Hi");
  expect(dispose).not.toHaveBeenCalled();
  await client.close();
  expect(dispose).toHaveBeenCalledOnce();
});

test.each([
  [
    "a missing registration",
    (services) => services.addScoped(Egg),
    "No service is registered for Hen. Add services.addScoped(Hen) to _app.ts.\n  Egg (scoped) -> hen: Hen",
  ],
  ["a cycle", (services) => services.addScoped(Egg).addScoped(Hen), "Egg (scoped) -> Hen (scoped) -> Egg (scoped)"],
  [
    "a singleton that holds a scoped service",
    (services) => services.addSingleton(Stamp),
    "Stamp (singleton) -> Unit (scoped)",
  ],
  [
    "a factory that does",
    (services) => services.addSingleton(Egg, (all) => all.get(Unit)),
    "Egg (singleton) -> Unit (scoped)",
  ],
])("%s stops the start, and prints the chain", (_, services, chain) =>
  expect(createClient({ services })).rejects.toThrow(chain),
);
