import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { encodeScalar } from "./outcome.js";

const PYSPARK_VERSION = "4.1.4";

const environment = fileURLToPath(new URL("../../.venv", import.meta.url));
const recorder = fileURLToPath(new URL("record.py", import.meta.url));

function hasPinnedSpark(python) {
  const probe = "import importlib.metadata as m; m.version('pyarrow'); print(m.version('pyspark'))";
  try {
    return execFileSync(python, ["-c", probe], { encoding: "utf8", stdio: "pipe" }).trim() === PYSPARK_VERSION;
  } catch {
    return false;
  }
}

/** FLINTSET_PYTHON, or else the interpreter of .venv, which is made on first use. */
function findPython() {
  const chosen = process.env.FLINTSET_PYTHON;
  if (chosen) {
    if (hasPinnedSpark(chosen)) return chosen;
    throw new Error(`FLINTSET_PYTHON (${chosen}) needs pyspark[connect]==${PYSPARK_VERSION}.`);
  }
  const isWindows = process.platform === "win32";
  const python = `${environment}/${isWindows ? "Scripts/python.exe" : "bin/python"}`;
  const run = (command, ...args) => execFileSync(command, args, { stdio: "inherit" });
  if (!existsSync(python)) run(isWindows ? "python" : "python3", "-m", "venv", environment);
  if (!hasPinnedSpark(python)) run(python, "-m", "pip", "install", "--quiet", `pyspark[connect]==${PYSPARK_VERSION}`);
  return python;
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
  if (status !== 0) throw new Error(`Spark stopped at: ${scripts.flat()[outcomes.length]}\nIt needs Java 17 or 21.`);
  return scripts.map((script) => outcomes.splice(0, script.length));
}
