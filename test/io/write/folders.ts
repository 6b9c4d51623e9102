import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { scratchFolders } from "../text/scan.js";

/** Gives a function that names a new path, in a folder of its own. */
export function scratchPaths() {
  const folderOf = scratchFolders();
  return (name = "table") => join(folderOf({}), name);
}

/** The files below a folder, sorted, without the part of their names that differs from write to write. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => name.replace(/-[\da-f]{12}-[\da-f]{12}-c0000/, "-"))
    .sort();
}
