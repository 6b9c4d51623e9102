import {
  closeSync,
  fstatSync,
  lstatSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { FlintsetError } from "../../runtime/errors.js";
import type { ByteStore, DataFile, FileIdentity } from "./data-file.js";
import { currentNames, following, isMissing } from "./displaced.js";
import { isHidden, partitionOf } from "./layout.js";

const WILDCARD = /[*?[{]/;
const LISTING_TRIES = 20;

/** Reads synchronously: with every core parsing, a hand-off to another thread costs more than the read. */
export function openLocal(path: string, listed: FileIdentity): ByteStore {
  const descriptor = attempt(path, () => following(path, (place) => openSync(place, "r")));
  if (isReplaced(listed, fstatSync(descriptor))) {
    closeSync(descriptor);
    throw replacedError(path);
  }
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
  const { globSync } = await import("tinyglobby");
  const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  const split = pattern.lastIndexOf("/", pattern.search(WILDCARD)) + 1;
  const [base, rest] = [pattern.slice(0, split), pattern.slice(split)];
  const options = {
    cwd: resolve(base),
    onlyFiles: false,
    expandDirectories: false,
    fs: { readdirSync: entriesOf as never },
  };
  return steadily(resolve(base), () => listAll(base, globSync(rest, options), rest.endsWith("**")));
}

function entriesOf(folder: string): (Stats & { name: string })[] {
  return currentNames(folder).flatMap((name) => {
    try {
      return isHidden(name)
        ? []
        : Object.assign(
            following(join(folder, name), (place) => lstatSync(place)),
            { name },
          );
    } catch (error) {
      if (isMissing(error)) return [];
      throw error;
    }
  });
}

function listAll(base: string, matches: string[], isDeep: boolean): DataFile[] {
  const files = new Map<string, DataFile>();
  for (const match of matches.sort()) {
    const names = match.split("/").filter((name) => name !== "" && name !== ".");
    const stats = statOf(join(base, match));
    if (stats === undefined || names.some(isHidden)) continue;
    // A pattern with ** matches folders and what is in them, so the map drops repeats. It also matches its own base.
    if (stats.isDirectory() && isDeep) continue;
    const folders = stats.isDirectory() ? names : names.slice(0, -1);
    for (const file of listEntry(join(base, match), stats, folders, [])) files.set(file.name, file);
  }
  return [...files.values()];
}

/** `folders` lead from the table's root to this entry. `visited` holds their real paths, to stop at a loop of links. */
function listEntry(path: string, stats: Stats, folders: readonly string[], visited: readonly string[]): DataFile[] {
  const partition = partitionOf(folders);
  if (stats.isFile()) {
    const identity = { ino: stats.ino, mtimeMs: stats.mtimeMs };
    return [{ name: path, size: stats.size, location: { kind: "local", path: resolve(path), identity }, partition }];
  }
  if (!stats.isDirectory()) {
    // A pipe has no size and can be read only once.
    const data = attempt(path, () => readFileSync(path));
    return [{ name: path, size: data.length, location: { kind: "memory", data }, partition }];
  }
  const real = attempt(path, () => following(path, (place) => realpathSync(place)));
  if (visited.includes(real)) return [];
  return steadily(path, () => {
    const names = attempt(path, () => currentNames(path)).filter((name) => !isHidden(name));
    return names.sort().flatMap((name) => {
      const child = join(path, name);
      const childStats = attempt(child, () => following(child, (place) => statSync(place)));
      if (childStats.isDirectory()) return listEntry(child, childStats, [...folders, name], [...visited, real]);
      return childStats.isFile() ? listEntry(child, childStats, folders, visited) : [];
    });
  });
}

/** Lists again if a write replaced the folder meanwhile, since the files could then be some of each. */
function steadily(folder: string, list: () => DataFile[]): DataFile[] {
  for (let tries = 0; tries < LISTING_TRIES; tries++) {
    const before = statOf(folder);
    const wasReplaced = (after = statOf(folder)): boolean => !!before && !!after && isReplaced(before, after);
    try {
      const files = list();
      if (!wasReplaced()) return files;
    } catch (error) {
      if (!wasReplaced()) throw error;
    }
  }
  throw replacedError(folder);
}

/** A log that grows keeps its number, and some network file systems renumber what has not changed. */
function isReplaced(before: FileIdentity, after: FileIdentity): boolean {
  return before.ino !== after.ino && before.mtimeMs !== after.mtimeMs;
}

function replacedError(path: string): FlintsetError {
  return new FlintsetError("FAILED_READ_FILE", `'${path}' was replaced while it was being read`, {
    advice: "Run the query again.",
  });
}

function statOf(path: string): Stats | undefined {
  return attempt(path, () => {
    try {
      return following(path, (place) => statSync(place));
    } catch (error) {
      if (isMissing(error) || (error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
      throw error;
    }
  });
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
