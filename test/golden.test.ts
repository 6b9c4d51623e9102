import { relative } from "node:path";
import { expect, test } from "vitest";
import { findGoldenFiles, GOLDEN_ROOT, readGoldenFile } from "../scripts/golden/files.js";
import { planScript, runPlanned } from "../scripts/golden/flintset.js";
import { runGenerated } from "../scripts/golden/generated.js";
import { differenceBetween } from "../scripts/golden/outcome.js";

const WAYS = {
  "at run time": (planned) => runPlanned(planned),
  "unoptimised, in partitions, on threads": (planned) =>
    runPlanned(planned, { optimizes: false, valuesPartitions: 3, parallelBytes: 0, threads: 2 }),
  "in a generated module": (planned) => runGenerated(planned, { valuesPartitions: 2 }),
};

/** `outcomes` are by way of running. */
function faultsOf({ recorded, expected, differs, ordered }, outcomes) {
  if (!recorded) return ["Spark has not been asked: run `npm run golden`."];
  if (differs && !differenceBetween(recorded, expected, { ordered })) return ["It is said to differ, and does not."];
  const waysByDifference = new Map();
  for (const [way, outcome] of outcomes) {
    const difference = differenceBetween(expected, outcome, { ordered });
    if (difference) waysByDifference.set(difference, [...(waysByDifference.get(difference) ?? []), way]);
  }
  return [...waysByDifference].map(([difference, ways]) =>
    ways.length === outcomes.length ? difference : `(${ways.join("; ")})\n${difference}`,
  );
}

for (const path of findGoldenFiles()) {
  const name = relative(GOLDEN_ROOT, path).replaceAll("\\", "/");
  test(name, async () => {
    const statements = readGoldenFile(path);
    const planned = planScript(statements.map(({ sql }) => sql));
    const runs = [];
    for (const [way, run] of Object.entries(WAYS)) runs.push([way, await run(planned)]);
    const reports = statements.flatMap((statement, at) => {
      const outcomes = runs.map(([way, all]) => [way, all[at]]);
      const faults = faultsOf(statement, outcomes);
      return faults.length > 0
        ? [[`${name}:${statement.line}`, statement.sql.slice(0, 400), ...faults].join("\n")]
        : [];
    });
    if (reports.length > 0)
      expect.fail(`${reports.length} of ${statements.length} differ\n\n${reports.join("\n\n")}\n`);
  });
}
