import { fork } from "node:child_process";

const running = new Set();
// A suspended process would outlive this one.
process.on("exit", () => running.forEach((child) => child.kill("SIGKILL")));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit(1));

/** A process that runs child.js. Between commands it is suspended, so its background threads take no CPU from another. */
export class EngineProcess {
  #child;
  #ended;

  constructor(name, threads) {
    this.#child = fork(new URL("child.js", import.meta.url), {
      serialization: "advanced",
      execArgv: ["--max-old-space-size=12000"],
      env: { ...process.env, POLARS_MAX_THREADS: String(threads) },
    });
    running.add(this.#child);
    this.#ended = new Promise((resolve) =>
      this.#child.on("exit", (code, signal) => resolve(new Error(`${name} ended with ${signal ?? `code ${code}`}`))),
    );
    this.#child.kill("SIGSTOP");
  }

  async ask(command, argument) {
    this.#child.kill("SIGCONT");
    this.#child.send([command, argument]);
    const answer = await Promise.race([new Promise((resolve) => this.#child.once("message", resolve)), this.#ended]);
    if (answer instanceof Error) throw answer;
    this.#child.kill("SIGSTOP");
    return answer;
  }

  async close() {
    this.#child.kill("SIGCONT");
    if (this.#child.connected) this.#child.disconnect();
    await this.#ended;
    running.delete(this.#child);
  }
}
