import { fork } from "node:child_process";
import { readFileSync } from "node:fs";

const running = new Set();
// A suspended process would outlive this one.
process.on("exit", () => running.forEach((engine) => engine.signal("SIGKILL")));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));

/** The figure that a process can get of itself from Node starts at its parent's. */
const peakBytesOf = (id) => 1024 * /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1];

/** A process that runs child.js. Between commands it is suspended, so its background threads take no CPU from another. */
export class EngineProcess {
  #child;
  #ended;
  /** Its id, and those of any processes that its engine started. */
  #ids;

  constructor(name, threads) {
    this.#child = fork(new URL("child.js", import.meta.url), {
      serialization: "advanced",
      execArgv: ["--max-old-space-size=12000"],
      env: { ...process.env, POLARS_MAX_THREADS: String(threads) },
    });
    this.#ids = [this.#child.pid];
    running.add(this);
    this.#ended = new Promise((resolve) =>
      this.#child.on("exit", (code, signal) => resolve(new Error(`${name} ended with ${signal ?? `code ${code}`}`))),
    );
  }

  get peakBytes() {
    return this.#ids.reduce((sum, id) => sum + peakBytesOf(id), 0);
  }

  /** Loads the engine's data, and returns the names of its jobs. */
  async open(module, settings) {
    const { jobs, processes = [] } = await this.ask("open", { module: String(module), settings });
    this.#ids.push(...processes);
    this.signal("SIGSTOP");
    return jobs;
  }

  async ask(command, argument) {
    this.signal("SIGCONT");
    this.#child.send([command, argument]);
    const answer = await Promise.race([new Promise((resolve) => this.#child.once("message", resolve)), this.#ended]);
    if (answer instanceof Error) throw answer;
    this.signal("SIGSTOP");
    return answer;
  }

  signal(name) {
    for (const id of this.#ids) {
      try {
        process.kill(id, name);
      } catch (error) {
        if (error.code !== "ESRCH") throw error;
      }
    }
  }

  async close() {
    this.signal("SIGCONT");
    if (this.#child.connected) this.#child.disconnect();
    await this.#ended;
    running.delete(this);
  }
}
