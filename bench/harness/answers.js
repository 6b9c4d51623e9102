/** Sums of millions of doubles differ with the order of adding. */
const TOLERANCE = 1e-9;

const plain = (value) => (typeof value === "bigint" ? Number(value) : value);

function byValues(left, right) {
  const at = left.findIndex((value, index) => value !== right[index]);
  return at < 0 ? 0 : left[at] < right[at] ? -1 : 1;
}

function same(left, right, tolerance) {
  if (typeof left !== "number" || typeof right !== "number") return left === right;
  return Math.abs(left - right) <= tolerance * Math.max(Math.abs(left), Math.abs(right));
}

/** Throws unless two results hold the same rows, in any order. Their keys must come first. */
export function checkAnswer(label, actual, expected, tolerance = TOLERANCE) {
  if (expected.length === 0) throw new Error(`${label}: the expected answer is empty, so it checks nothing`);
  if (actual.length !== expected.length) throw new Error(`${label}: ${actual.length} rows, and not ${expected.length}`);
  const [ours, theirs] = [actual, expected].map((rows) => rows.map((row) => row.map(plain)).sort(byValues));
  ours.forEach((row, index) => {
    if (
      row.length === theirs[index].length &&
      row.every((value, column) => same(value, theirs[index][column], tolerance))
    )
      return;
    throw new Error(`${label}: the row ${JSON.stringify(row)} should be ${JSON.stringify(theirs[index])}`);
  });
}

/** Checks every engine's jobs against one engine's. */
export function checkReports(reports, judge = "duckdb") {
  for (const [engine, { jobs }] of Object.entries(reports)) {
    if (engine === judge) continue;
    for (const [job, { rows }] of Object.entries(jobs))
      checkAnswer(`${engine}, ${job}`, rows, reports[judge].jobs[job].rows);
  }
}
