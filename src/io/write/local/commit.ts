import { existsSync, lstatSync, readdirSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FlintsetError } from "../../../runtime/errors.js";
import { SUCCESS } from "../../files/layout.js";
import type { WriteIntent } from "../destination.js";
import { alreadyExists } from "./errors.js";
import { checkReplaceable } from "./target.js";
import { copyAccess, entriesBelow, flushFolders, linkEntries } from "./tree.js";
import { restore, type WorkFolder } from "./work-folder.js";

/** Moves what a work folder has staged to its target. The mode is applied again, since the query may have been long. */
export async function commitStaged(work: WorkFolder, target: string, intent: WriteIntent): Promise<void> {
  await restore(target);
  const existing = statSync(target, { throwIfNoEntry: false });
  if (existing === undefined) return renameSync(work.staged, target);
  if (intent.mode === "ignore") return;
  if (intent.mode === "error") throw alreadyExists(target);
  checkReplaceable(target, existing, intent);
  if (existing.isDirectory() !== intent.singleFile) copyAccess(existing, work.staged);
  if (intent.singleFile) return renameSync(work.staged, target);
  if (intent.mode === "overwrite") return swap(work, target);
  const added = additions(work.staged, target).filter((path) => path !== SUCCESS);
  if (added.length > 1) return appendBySwap(work, target);
  for (const path of added) renameSync(join(work.staged, path), join(target, path));
  if (!existsSync(join(target, SUCCESS))) writeFileSync(join(target, SUCCESS), "");
  await flushFolders(added.map((path) => dirname(join(target, path))));
}

/** The outermost files and folders that are staged and that the target lacks. */
function additions(staged: string, target: string, folder = ""): string[] {
  return readdirSync(join(staged, folder)).flatMap((name) => {
    const path = join(folder, name);
    return existsSync(join(target, path)) && lstatSync(join(staged, path)).isDirectory()
      ? additions(staged, target, path)
      : [path];
  });
}

/** Files cannot appear in several places at once, so the old ones are linked in beside the new, and the whole is swapped. */
async function appendBySwap(work: WorkFolder, target: string): Promise<void> {
  const entries = [...entriesBelow(target)];
  linkEntries(target, entries, work.staged);
  await flushFolders([
    work.staged,
    ...entries.flatMap(({ path, kind }) => (kind === "folder" ? join(work.staged, path) : [])),
  ]);
  const linked = new Set(entries.map(({ path }) => path));
  swap(work, target, () => {
    const now = [...entriesBelow(work.retired)];
    if (now.length === linked.size && now.every(({ path }) => linked.has(path))) return;
    throw new FlintsetError("CONCURRENT_WRITE", `something else changed '${target}' while it was being appended to`, {
      advice: "Nothing was added. Try again.",
    });
  });
}

/** Node cannot exchange two folders in one step. files/displaced.ts is how readers get across the gap. */
function swap(work: WorkFolder, target: string, checkRetired?: () => void): void {
  work.renewLock();
  renameSync(target, work.retired);
  try {
    checkRetired?.();
    renameSync(work.staged, target);
  } catch (error) {
    renameSync(work.retired, target);
    throw error;
  }
}
