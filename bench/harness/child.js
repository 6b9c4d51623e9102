import { readFileSync } from "node:fs";

let engine;
let result;

const commands = {
  async open({ module, settings }) {
    engine = await (await import(module)).open(settings);
    return Object.keys(engine.jobs);
  },
  async time(job) {
    result = undefined;
    const started = performance.now();
    result = await engine.jobs[job]();
    return performance.now() - started;
  },
  rows: () => engine.rows(result),
  // The figure in process.resourceUsage() starts from the parent's.
  peakBytes: () => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1],
};

process.on("message", async ([command, argument]) => process.send(await commands[command](argument)));
process.on("disconnect", () => process.exit());
