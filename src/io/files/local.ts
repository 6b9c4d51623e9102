import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { FlintsetError } from "../../runtime/errors.js";
import type { ByteStore, DataFile } from "./data-file.js";
import { isHidden, partitionOf } from "./layout.js";

const WILDCARD = /[*?[{]/;

/** Reads synchronously: with every core parsing, a hand-off to another thread costs more than the read. */
export function openLocal(path: string): ByteStore {
  const descriptor = attempt(path, () => openSync(path, "r"));
  return {
    read: (target, position) => attempt(path, () => readSync(descriptor, target, 0, target.length, position)),
    close: () => closeSync(descriptor),
  };
}

export async function listLocal(location: string): Promise<DataFile[]> {
  if (/^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(location)) {
    throw new FlintsetError("UNSUPPORTED_URL_SCHEME", `cannot read from a ${location.split(":")[0]}: URL`, {
      advice: "Download the file, or fetch it and pass its bytes.",
    });
  }
  const path = /^file:/i.test(location) ? attempt(location, () => fileURLToPath(location)) : location;
  const stats = statOf(path);
  // A name that exists is taken as it is, though it may look like a pattern.
  if (stats !== undefined) return listEntry(path, stats, [], []);
  const files = WILDCARD.test(path) ? await listMatches(path) : [];
  if (files.length > 0) return files;
  throw new FlintsetError("PATH_NOT_FOUND", `no file matches '${path}'`, {
    advice: `Check the spelling. Relative paths start from ${process.cwd()}.`,
  });
}

async function listMatches(path: string): Promise<DataFile[]> {
  const { glob } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  const split = pattern.lastIndexOf("/", pattern.search(WILDCARD)) + 1;
  const [base, rest] = [pattern.slice(0, split), pattern.slice(split)];
  const matches = await glob(rest, { cwd: resolve(base), onlyFiles: false, expandDirectories: false });
  const files = new Map<string, DataFile>();
  for (const match of matches.sort()) {
    const names = match.split("/").filter((name) => name !== "" && name !== ".");
    const stats = statOf(join(base, match));
    if (stats === undefined || names.some(isHidden)) continue;
    // A pattern with ** matches folders and what is in them, so the map drops repeats. It also matches its own base.
    if (stats.isDirectory() && rest.endsWith("**")) continue;
    const folders = stats.isDirectory() ? names : names.slice(0, -1);
    for (const file of listEntry(join(base, match), stats, folders, [])) files.set(file.name, file);
  }
  return [...files.values()];
}

/** `folders` lead from the table's root to this entry. `visited` holds their real paths, to stop at a loop of links. */
function listEntry(path: string, stats: Stats, folders: readonly string[], visited: readonly string[]): DataFile[] {
  const partition = partitionOf(folders);
  if (stats.isFile())
    return [{ name: path, size: stats.size, location: { kind: "local", path: resolve(path) }, partition }];
  if (!stats.isDirectory()) {
    // A pipe has no size and can be read only once.
    const data = attempt(path, () => readFileSync(path));
    return [{ name: path, size: data.length, location: { kind: "memory", data }, partition }];
  }
  const real = attempt(path, () => realpathSync(path));
  if (visited.includes(real)) return [];
  const names = attempt(path, () => readdirSync(path)).filter((name) => !isHidden(name));
  return names.sort().flatMap((name) => {
    const child = join(path, name);
    const childStats = attempt(child, () => statSync(child));
    if (childStats.isDirectory()) return listEntry(child, childStats, [...folders, name], [...visited, real]);
    return childStats.isFile() ? listEntry(child, childStats, folders, visited) : [];
  });
}

function statOf(path: string): Stats | undefined {
  return attempt(path, () => statSync(path, { throwIfNoEntry: false }));
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    const problem = `cannot read '${path.slice(0, 200)}' (${(cause as NodeJS.ErrnoException).code})`;
    throw new FlintsetError("FAILED_READ_FILE", problem, {
      cause,
      advice: "Check that it exists and that you may read it.",
    });
  }
}
