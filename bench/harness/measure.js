import { fork } from "node:child_process";

/**
 * Runs a module's jobs in a process of its own. The module exports `open(settings)`, which loads the data and returns
 * `{ jobs, rows }`: each job runs a query to the engine's own result type, and `rows` turns that into arrays of values.
 * Gives each job's first and median milliseconds and its rows, and the process's peak resident bytes.
 */
export function measure(module, settings) {
  const child = fork(new URL("child.js", import.meta.url), {
    serialization: "advanced",
    execArgv: ["--max-old-space-size=12000"],
    env: { ...process.env, POLARS_MAX_THREADS: String(settings.threads) },
  });
  child.send({ module: String(module), settings });
  return new Promise((resolve, reject) => {
    let report;
    child.on("message", (message) => (report = message));
    child.on("close", (code) => (report ? resolve(report) : reject(new Error(`${module} ended with code ${code}`))));
  });
}
