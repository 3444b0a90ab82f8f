export { createClient, type ClientOptions, type TestClient } from "./testing/client.ts";
export type { TestPage } from "./testing/page.ts";
