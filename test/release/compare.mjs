const nameOf = ({ file, test }) => `${file} > ${test}`;

/** What is amiss between the results of the release's tests and the list of those that were corrected. */
export function differences(results, corrected) {
  const failed = new Set(results.filter(({ state }) => state === "failed").map(nameOf));
  const listed = new Set(corrected.map(nameOf));
  const unrun = results.filter(({ state }) => state !== "passed" && state !== "failed");
  return [
    ...[...failed].filter((name) => !listed.has(name)).map((name) => `Fails, and is not listed: ${name}`),
    ...[...listed].filter((name) => !failed.has(name)).map((name) => `Is listed, and does not fail: ${name}`),
    ...corrected.filter(({ reason }) => !reason).map((entry) => `Is listed without a reason: ${nameOf(entry)}`),
    ...unrun.map((result) => `Did not run: ${nameOf(result)}`),
  ];
}
