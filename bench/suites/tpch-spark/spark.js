import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { pythonCommand } from "../../../scripts/python.js";
import { QUERIES } from "../tpch/data.js";

/** Each job has Spark parse, plan and run its query, and collect the rows in Python. */
export async function open({ threads, tables }) {
  const python = pythonCommand();
  const child = spawn(python, [fileURLToPath(new URL("serve.py", import.meta.url))], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, PYSPARK_PYTHON: python, SPARK_LOCAL_IP: "127.0.0.1", TZ: "UTC" },
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function ask(...command) {
    child.stdin.write(`${JSON.stringify(command)}\n`);
    const { done, value } = await answers.next();
    if (done) throw new Error("Spark stopped, for the reason above. It needs Java 17 or 21.");
    return JSON.parse(value);
  }
  const java = await ask("open", threads, tables);
  return {
    jobs: Object.fromEntries(Object.entries(QUERIES).map(([name, text]) => [name, () => ask("run", text)])),
    rows: () => ask("rows"),
    processes: [child.pid, java],
  };
}
