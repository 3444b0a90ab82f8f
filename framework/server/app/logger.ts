import type { Logger } from "./settings.ts";

export const consoleLogger: Logger = {
  // An error's own properties may hold a query's parameters, so only the stacks of it and its causes are written.
  error(error, request) {
    const stacks: string[] = [];
    for (
      let cause = error;
      cause !== undefined && stacks.length < 5;
      cause = cause instanceof Error ? cause.cause : undefined
    ) {
      stacks.push(cause instanceof Error ? (cause.stack ?? cause.message) : String(cause as string));
    }
    console.error(
      `${request ? `${request.method} ${request.page ?? "(no page)"}: ` : ""}${stacks.join("\nCaused by: ")}`,
    );
  },
};

/** Errors are logged where nothing is left to catch another. */
export function unfailing(logger: Logger): Logger {
  const write = async (...args: Parameters<Logger["error"]>) => logger.error(...args);
  return { error: (...args) => void write(...args).catch((second) => console.error("Logging failed:", second)) };
}
