const TITLES = {
  cpuMicroseconds: "CPU µs per request",
  requestsPerSecond: "Requests per second",
  responseBytes: "Response bytes",
  mbPerSecond: "MB per second",
  peakRssMb: "Peak RSS, MB",
  rssMb: "RSS, MB",
  startupMs: "To first /Order, ms",
  milliseconds: "Milliseconds",
};

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Returns results[measure][scenario][server] = { median, ratio, rounds }. */
export function summarize(samples, baselineName = "aspnet") {
  const results = {};
  for (const measure of Object.keys(TITLES)) {
    for (const [scenario, servers] of Object.entries(samples)) {
      const valuesOf = (server) => servers[server]?.map((sample) => sample[measure]) ?? [];
      const baseline = median(valuesOf(baselineName));
      for (const server of Object.keys(servers)) {
        const rounds = valuesOf(server);
        if (rounds[0] === undefined) continue;
        ((results[measure] ??= {})[scenario] ??= {})[server] = {
          median: median(rounds),
          ratio: baseline && server !== baselineName ? median(rounds) / baseline : null,
          rounds,
        };
      }
    }
  }
  return results;
}

function cell(result) {
  if (!result) return "";
  const { median, ratio, rounds } = result;
  const value = median.toLocaleString("en", { maximumFractionDigits: median < 100 ? 1 : 0 });
  const spread = Math.round((100 * (Math.max(...rounds) - Math.min(...rounds))) / 2 / median);
  const relative = ratio ? ` (${ratio.toLocaleString("en", { maximumSignificantDigits: 3 })}x)` : "";
  return `${value}${spread ? ` ±${spread}%` : ""}${relative}`;
}

/** One Markdown table per measure. */
export function printTables(results) {
  for (const [measure, scenarios] of Object.entries(results)) {
    const servers = [...new Set(Object.values(scenarios).flatMap(Object.keys))];
    const rows = [[TITLES[measure], ...servers]];
    for (const [scenario, cells] of Object.entries(scenarios))
      rows.push([scenario, ...servers.map((server) => cell(cells[server]))]);
    const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
    rows.splice(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    );
    console.log(
      `\n${rows.map((row) => `| ${row.map((text, column) => text.padEnd(widths[column])).join(" | ")} |`).join("\n")}`,
    );
  }
}
