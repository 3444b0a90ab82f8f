/** Node, Bun and Deno share one host. workerd has Node's modules too, but its files vanish with each request. */
export const IS_WORKER = globalThis.navigator?.userAgent === "Cloudflare-Workers";
