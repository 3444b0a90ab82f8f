import { isRouted } from "../server/app/description.ts";
import type { HandlerPlan, PagePlan } from "../server/app/plan.ts";
import { withLiveApp } from "./open-app.ts";

function whoMay({ requirements }: HandlerPlan): string {
  const demands = requirements.flatMap(({ roles, policy }) => [
    ...(roles ? [`role ${[roles].flat().join(" or ")}`] : []),
    ...(policy ? [`policy ${policy}`] : []),
  ]);
  return demands.join(" and ") || (requirements.length > 0 ? "signed in" : "anyone");
}

function rowsOf({ entry, handlers, hasView, viewOnly }: PagePlan): string[][] {
  const shown = [
    ...(hasView && !handlers.get("GET")?.has("") ? [viewOnly] : []),
    ...[...handlers.values()].flatMap((byName) => [...byName.values()]),
  ];
  return entry.templates.flatMap((template) =>
    shown.map((handler) => {
      const { name = "", verb = "GET", method = "(view)" } = handler.description ?? {};
      const url = /\{handler\b/i.test(template)
        ? template.replace(/\/\{handler\b[^}]*\}/i, name && `/${name}`)
        : template + (name && `?handler=${name}`);
      return [url, verb, method, entry.file, whoMay(handler)];
    }),
  );
}

/** Who may reach a handler depends on decorators and on `_app.ts`, so the pages are loaded. No service is started. */
export function listRoutes(): Promise<void> {
  return withLiveApp(async (app) => {
    const plans = await (await app.host).plans();
    const rows = plans
      .filter(({ entry }) => isRouted(entry))
      .flatMap(rowsOf)
      .sort(([a], [b]) => a!.localeCompare(b!, "en"));
    const table = [["URL", "VERB", "HANDLER", "FILE", "WHO"], ...rows];
    const widths = table[0]!.map((_, column) => Math.max(...table.map((row) => row[column]!.length)));
    console.log(
      table
        .map((row) =>
          row
            .map((cell, column) => cell.padEnd(widths[column]!))
            .join("  ")
            .trimEnd(),
        )
        .join("\n"),
    );
  });
}
