import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { pythonCommand } from "../python.js";
import { encodeScalar } from "./outcome.js";

const requirements = new URL("../requirements.txt", import.meta.url);
const recorder = fileURLToPath(new URL("record.py", import.meta.url));

/** FLINTSET_PYTHON, or else the interpreter of .venv. Another release of Spark would give other answers. */
function findPython() {
  const chosen = process.env.FLINTSET_PYTHON;
  if (!chosen) return pythonCommand();
  const [, pinned] = /^pyspark\[connect\]==(\S+)/m.exec(readFileSync(requirements, "utf8"));
  const probe = "import importlib.metadata as m; m.version('pyarrow'); print(m.version('pyspark'))";
  if (spawnSync(chosen, ["-c", probe], { encoding: "utf8" }).stdout?.trim() === pinned) return chosen;
  throw new Error(`FLINTSET_PYTHON (${chosen}) needs pyspark[connect]==${pinned}.`);
}

function finishValue(value) {
  if (Array.isArray(value)) return value.map(finishValue);
  return value !== null && typeof value === "object" ? encodeScalar(...Object.entries(value)[0]) : value;
}

/**
 * Runs scripts on real Spark, each in a session of its own: on the server that SPARK_REMOTE names, or else locally.
 * @param {string[][]} scripts
 * @returns {Promise<import("./outcome.js").Outcome[][]>} an outcome for each statement of each script
 */
export async function askSpark(scripts) {
  if (scripts.length === 0) return [];
  const python = findPython();
  const child = spawn(python, [recorder], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, PYSPARK_PYTHON: python, PYTHONUTF8: "1", SPARK_LOCAL_IP: "127.0.0.1", TZ: "UTC" },
  });
  const closed = once(child, "close");
  child.stdin.end(JSON.stringify(scripts));
  const outcomes = [];
  for await (const line of createInterface({ input: child.stdout })) {
    const outcome = JSON.parse(line);
    outcomes.push(outcome.rows ? { ...outcome, rows: finishValue(outcome.rows) } : outcome);
  }
  const [status] = await closed;
  if (status !== 0) throw new Error("Spark stopped, for the reason above. It needs Java 17 or 21.");
  return scripts.map((script) => outcomes.splice(0, script.length));
}
