let engine;
let result;

const commands = {
  async open({ module, settings }) {
    engine = await (await import(module)).open(settings);
    return { jobs: Object.keys(engine.jobs), processes: engine.processes };
  },
  async time(job) {
    result = undefined;
    const started = performance.now();
    result = await engine.jobs[job]();
    return performance.now() - started;
  },
  rows: () => engine.rows(result),
};

process.on("message", async ([command, argument]) => process.send(await commands[command](argument)));
process.on("disconnect", () => process.exit());
