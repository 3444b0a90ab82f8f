import type { Logger } from "./settings.ts";

/** An error's own properties may hold a query's parameters, so only the stacks of it and its causes are written. */
function stacksOf(error: unknown, most = 5): string[] {
  if (error === undefined || most === 0) return [];
  if (!(error instanceof Error)) return [String(error as string)];
  return [error.stack ?? error.message, ...stacksOf(error.cause, most - 1)];
}

export const consoleLogger: Logger = {
  error(error, request) {
    const where = request ? `${request.method} ${request.page ?? "(no page)"}: ` : "";
    console.error(where + stacksOf(error).join("\nCaused by: "));
  },
};

/** Errors are logged where nothing is left to catch another. */
export function unfailing(logger: Logger): Logger {
  const write = async (...args: Parameters<Logger["error"]>) => logger.error(...args);
  return { error: (...args) => void write(...args).catch((second) => console.error("Logging failed:", second)) };
}
