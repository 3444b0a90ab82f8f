const TITLES = {
  cpuMicroseconds: "CPU µs per request",
  requestsPerSecond: "Requests per second",
  p99Milliseconds: "99th percentile, ms",
  responseBytes: "Response bytes",
  mbPerSecond: "MB per second",
  peakRssMb: "Peak RSS, MB",
  rssMb: "RSS, MB",
  startupMs: "To first /Order, ms",
  milliseconds: "Milliseconds",
  times: "Growth, times",
};

function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (sorted.length - 1) * share;
  return (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2;
}

const median = (values) => quantile(values, 0.5);

/** A machine's speed drifts, so each value is set against the one that was measured in the same round. */
const ratios = (values, others) => values.map((value, round) => value / others[round]);

/** Returns results[measure][scenario][server] = { median, share, rounds }. `share` is the subject's value over this one. */
export function summarize(samples, subject) {
  const results = {};
  for (const measure of Object.keys(TITLES)) {
    for (const [scenario, servers] of Object.entries(samples)) {
      const valuesOf = (server) => servers[server].map((sample) => sample[measure]);
      for (const server of Object.keys(servers)) {
        const rounds = valuesOf(server);
        if (rounds[0] === undefined) continue;
        const share = server === subject ? null : median(ratios(valuesOf(subject), rounds));
        ((results[measure] ??= {})[scenario] ??= {})[server] = { median: median(rounds), share, rounds };
      }
    }
  }
  return results;
}

/** Samples of how a measure grows from one scenario to a larger one, for each server. */
export function growth(samples, measure, smaller, larger) {
  return Object.fromEntries(
    Object.keys(samples[larger]).map((server) => {
      const valuesOf = (scenario) => samples[scenario][server].map((sample) => sample[measure]);
      return [server, ratios(valuesOf(larger), valuesOf(smaller)).map((times) => ({ times }))];
    }),
  );
}

function cell(result) {
  if (!result) return "";
  const { median, share, rounds } = result;
  const value = median.toLocaleString("en", { maximumFractionDigits: median < 2 ? 2 : median < 100 ? 1 : 0 });
  const spread = Math.round((100 * (quantile(rounds, 0.75) - quantile(rounds, 0.25))) / 2 / median);
  const relative = share ? ` (${share.toLocaleString("en", { maximumSignificantDigits: 3 })})` : "";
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
