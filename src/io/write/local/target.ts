import { existsSync, mkdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join, sep } from "node:path";
import { FlintsetError } from "../../../runtime/errors.js";
import { linkTarget } from "../../files/displaced.js";
import { formatOfName, SUCCESS } from "../../files/layout.js";
import type { WriteIntent } from "../destination.js";
import { checkExistingFiles, notATable } from "../existing-files.js";
import { entriesBelow } from "./tree.js";
import { restore } from "./work-folder.js";

/** Where an absolute path really leads, so that a link is written through and not replaced. Its parent is made. */
export async function realTarget(path: string): Promise<string> {
  await restore(path);
  if (existsSync(path)) return realpathSync(path);
  const linked = linkTarget(path);
  if (linked !== undefined) return realTarget(linked);
  const parent = await realTarget(dirname(path));
  if (!existsSync(parent)) mkdirSync(parent, { recursive: true });
  return join(parent, basename(path));
}

/** Throws unless what is at the path may be overwritten, or appended to. */
export function checkReplaceable(target: string, existing: Stats, intent: WriteIntent): void {
  const refuse = (reason: string): never => {
    throw notATable(target, intent.mode, reason);
  };
  if (!existing.isDirectory()) {
    if (intent.singleFile) return;
    if (intent.mode === "append") refuse("it is a file, and not a folder");
    if (!existing.isFile() || formatOfName(target) === undefined) refuse("it is not named as a data file");
    return;
  }
  if (intent.singleFile) refuse("it is a folder, and not a file");
  const precious = {
    "the working directory": process.cwd(),
    "the home folder": homedir(),
    "the temporary folder": tmpdir(),
  };
  for (const [name, path] of Object.entries(precious)) {
    const real = existsSync(path) ? realpathSync(path) : path;
    if (`${real}${sep}`.startsWith(join(target, sep))) refuse(`it ${real === target ? "is" : "holds"} ${name}`);
  }
  if (statSync(dirname(target)).dev !== existing.dev) {
    throw new FlintsetError("TASK_WRITE_FAILED", `'${target}' is a mount point, which cannot be replaced in one step`, {
      advice: "Write to a folder inside it.",
    });
  }
  checkExistingFiles(target, filesBelow(target), existsSync(join(target, SUCCESS)), intent);
}

function* filesBelow(folder: string): Generator<string> {
  for (const { path, kind } of entriesBelow(folder)) if (kind !== "folder") yield path;
}
