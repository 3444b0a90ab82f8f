export { createClient, type TestClient } from "./testing/client.ts";
export type { TestPage } from "./testing/page.ts";
