import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { FlintsetError } from "../../src/runtime/errors.js";
import { installLoader } from "../loader/install.js";
import { isFlintsetError } from "../loader/outcome.js";

/** Runs a file in this process, as if Node had been started on it. */
export async function run(file: string, args: readonly string[]): Promise<void> {
  const path = resolve(file);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new FlintsetError("PATH_NOT_FOUND", `there is no file ${file}`);
  }
  process.argv = [process.execPath, path, ...args];
  installLoader();
  try {
    await import(pathToFileURL(path).href);
  } catch (error) {
    if (isFlintsetError(error)) throw error;
    // The program's own failure, which Node would print whole.
    console.error(error);
    process.exit(1);
  }
}
