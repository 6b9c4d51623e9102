import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const environment = fileURLToPath(new URL("../.venv", import.meta.url));
const requirements = fileURLToPath(new URL("requirements.txt", import.meta.url));
const isWindows = process.platform === "win32";
let isReady = false;

/** The path of a command in .venv, such as `python`. The environment is made, and brought up to date, on first use. */
export function pythonCommand(name = "python") {
  const path = (command) =>
    isWindows ? join(environment, "Scripts", `${command}.exe`) : join(environment, "bin", command);
  const run = (command, ...args) => execFileSync(command, args, { stdio: ["ignore", "inherit", "inherit"] });
  if (!isReady) {
    if (!existsSync(path("python"))) run(isWindows ? "python" : "python3", "-m", "venv", environment);
    run(path("python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", requirements);
    isReady = true;
  }
  return path(name);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) pythonCommand();
