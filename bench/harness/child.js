const [MIN_RUNS, MAX_RUNS, BUDGET_MILLISECONDS, WARM_UPS] = [3, 21, 3000, 3];

async function time(job) {
  const started = performance.now();
  const result = await job();
  return { result, milliseconds: performance.now() - started };
}

async function measureJob(job, rows, runs) {
  const first = await time(job);
  const count = runs ?? Math.max(MIN_RUNS, Math.min(MAX_RUNS, Math.floor(BUDGET_MILLISECONDS / first.milliseconds)));
  const times = [];
  let last = first;
  for (let run = count > MIN_RUNS ? -WARM_UPS : 0; run < count; run++) {
    last = await time(job);
    if (run >= 0) times.push(last.milliseconds);
  }
  const median = times.sort((a, b) => a - b)[times.length >> 1] ?? first.milliseconds;
  return { first: first.milliseconds, median, rows: await rows(last.result) };
}

process.once("message", async ({ module, settings }) => {
  const { jobs, rows } = await (await import(module)).open(settings);
  const results = {};
  for (const [name, job] of Object.entries(jobs)) {
    if (settings.jobs?.includes(name) ?? true) results[name] = await measureJob(job, rows, settings.runs);
  }
  process.send({ jobs: results, peakBytes: process.resourceUsage().maxRSS * 1024 }, () => process.exit());
});
