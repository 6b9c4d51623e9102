import { type FSWatcher, statSync, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { SKIPPED } from "./discover.js";

/** Editors save in several steps, and these wait for the last. */
const SETTLE_MILLISECONDS = 80;

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}

/** Builds now, and whenever source changes under `paths` or beside a file that the last build read. */
export async function buildOnChange(paths: readonly string[], build: () => Promise<readonly string[]>): Promise<never> {
  const watchers = new Map<string, FSWatcher>();
  let changed: boolean;
  let wake = (): void => {};

  // Folders are watched, not files, because many editors save by replacing the file.
  function watchFolder(folder: string): void {
    if (watchers.has(folder) || !isFolder(folder)) return;
    const watcher = watch(folder, (_, name) => {
      if (name === null || name.includes(".gen.") || name.startsWith(".") || name === "node_modules") return;
      const path = join(folder, name);
      if (!/\.(m?[jt]sx?|json)$/.test(name) && !isFolder(path)) return;
      // A folder that was removed and made again needs a new watcher.
      watchers.get(path)?.close();
      watchers.delete(path);
      changed = true;
      wake();
    });
    watchers.set(
      folder,
      watcher.on("error", () => watchers.delete(folder)),
    );
  }

  for (;;) {
    changed = false;
    for (const path of paths.map((each) => resolve(each))) {
      const inner = isFolder(path) ? globSync("**", { cwd: path, onlyDirectories: true, ignore: SKIPPED }) : [];
      for (const folder of [isFolder(path) ? path : dirname(path), ...inner]) watchFolder(resolve(path, folder));
    }
    for (const file of await build()) watchFolder(dirname(resolve(file)));
    if (!changed) await new Promise<void>((done) => (wake = done));
    await new Promise((done) => setTimeout(done, SETTLE_MILLISECONDS));
  }
}
