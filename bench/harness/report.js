export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export const milliseconds = (value) => (value < 100 ? value.toFixed(1) : Math.round(value).toLocaleString("en-US"));
export const times = (ratio) => `${ratio.toFixed(2)}×`;
export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

/** Prints a Markdown table whose first row is its header. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((row) => row[column].length)));
  const line = (cells) =>
    `| ${cells.map((cell, column) => cell[column === 0 ? "padEnd" : "padStart"](widths[column])).join(" | ")} |`;
  const rule = widths.map((width, column) => (column === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  console.log(`\n## ${title}\n\n${[rows[0], rule, ...rows.slice(1)].map(line).join("\n")}\n`);
}

/** Prints each engine's median, with its first run in brackets, and our time over the judge's. */
export function printReports(title, reports, judge = "duckdb") {
  const engines = Object.keys(reports);
  const cell = (job) => (job ? `${milliseconds(job.median)} (${milliseconds(job.first)})` : "");
  printTable(`${title}: median ms (first run)`, [
    ["job", ...engines, `flintset / ${judge}`],
    ...Object.keys(reports.flintset.jobs).map((job) => [
      job,
      ...engines.map((engine) => cell(reports[engine].jobs[job])),
      times(ratio(reports, job, judge)),
    ]),
    ["peak memory", ...engines.map((engine) => megabytes(reports[engine].peakBytes)), ""],
  ]);
}

/** Our median over another engine's. */
export function ratio(reports, job, peer) {
  return reports.flintset.jobs[job].median / reports[peer].jobs[job].median;
}

export function printTarget(description, measured, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"} ${description}: ${measured}`);
}
