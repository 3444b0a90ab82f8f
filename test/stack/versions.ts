/** The packages that docs/stack.md installs. */
export const VERSIONS = {
  "@hono/otel": "1.1.2",
  "@libsql/client": "0.18.0",
  "@opentelemetry/exporter-trace-otlp-http": "0.223.2",
  "@opentelemetry/sdk-trace-node": "2.12.1",
  "@tailwindcss/vite": "4.3.5",
  "better-auth": "1.7.30",
  "drizzle-kit": "0.31.11",
  "drizzle-orm": "0.45.4",
  "htmx.org": "4.0.1",
  kysely: "0.28.21",
  libsql: "0.5.29",
  tailwindcss: "4.3.5",
  zod: "4.6.7",
};
