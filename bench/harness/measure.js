import { EngineProcess } from "./engine-process.js";

const [MIN_RUNS, MAX_RUNS, BUDGET_MILLISECONDS, MAX_WARM_UPS] = [3, 21, 3000, 3];
/** An engine runs a job only once if that takes this long, and this many times as long as the fastest engine takes. */
const [SLOW_MILLISECONDS, SLOW_RATIO] = [1000, 8];

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function measureJob(job, engines, runs) {
  const firsts = [];
  for (const { child } of engines) firsts.push(await child.ask("time", job));
  const slow = Math.max(SLOW_MILLISECONDS, SLOW_RATIO * Math.min(...firsts));
  const repeated = [...engines.keys()].filter((index) => firsts[index] <= slow);
  const longest = Math.max(...repeated.map((index) => firsts[index]));
  const count = runs ?? Math.max(MIN_RUNS, Math.min(MAX_RUNS, Math.floor(BUDGET_MILLISECONDS / longest)));
  const times = engines.map(() => []);
  for (let run = -Math.min(MAX_WARM_UPS, count >> 1); run < count; run++) {
    for (const index of repeated) {
      const milliseconds = await engines[index].child.ask("time", job);
      if (run >= 0) times[index].push(milliseconds);
    }
  }
  for (const [index, { child, report }] of engines.entries()) {
    const first = firsts[index];
    report.jobs[job] = { first, median: median(times[index]) ?? first, rows: await child.ask("rows") };
  }
}

/**
 * Runs each engine's jobs in a process of its own. The engines take turns run by run, so that all meet the same noise.
 *
 * `engines` gives each name its `module`, and any settings that are its own. A module exports `open(settings)`, which
 * loads the data and returns `{ jobs, rows }`: each job runs a query to the engine's own result type, and `rows` turns
 * that into arrays of values. An engine that starts other processes gives their ids as `processes`.
 * `settings.jobs` picks jobs, and `settings.runs` says how many timed runs follow the first.
 *
 * Gives for each engine its jobs' first and median milliseconds and rows, and its process's peak resident bytes.
 */
export async function measureInTurns(engines, settings) {
  const started = [];
  try {
    for (const [name, { module, ...own }] of Object.entries(engines)) {
      const engine = { name, child: new EngineProcess(name, own.threads ?? settings.threads), report: { jobs: {} } };
      started.push(engine);
      engine.jobs = await engine.child.open(module, { ...settings, ...own });
    }
    const known = [...new Set(started.flatMap(({ jobs }) => jobs))];
    for (const job of known.filter((name) => settings.jobs?.includes(name) ?? true)) {
      const able = started.filter(({ jobs }) => jobs.includes(job));
      await measureJob(job, able, settings.runs);
    }
    for (const { child, report } of started) report.peakBytes = child.peakBytes;
    return Object.fromEntries(started.map(({ name, report }) => [name, report]));
  } finally {
    for (const { child } of started) await child.close();
  }
}

/** The engines whose modules lie beside a suite's own, for `measureInTurns`. */
export function enginesBeside(suite, names = ["flintset", "duckdb"]) {
  return Object.fromEntries(names.map((name) => [name, { module: new URL(`${name}.js`, suite) }]));
}

/** Measures one engine alone. */
export async function measure(module, settings) {
  return (await measureInTurns({ [module]: { module } }, settings))[module];
}
