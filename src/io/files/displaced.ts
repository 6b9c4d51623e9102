// A write replaces the folder NAME with two renames: to `.flintset-…/old/NAME` beside it, and then from
// `.flintset-…/new/NAME`. Both of those exist only between the two, and the old one is then still the table.
import { existsSync, readdirSync, readlinkSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";

export const WORK_PREFIX = ".flintset-";

export function isMissing(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "ENOENT";
}

/** A folder's names, or none if it cannot be listed. */
export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** The name that a work folder has moved aside and not yet replaced. */
export function displacedBy(work: string): string | undefined {
  return namesIn(join(work, "old")).find((name) => existsSync(join(work, "new", name)));
}

/** The work folder that holds what belongs at a path. */
export function holderOf(path: string): string | undefined {
  const parent = dirname(path);
  return namesIn(parent)
    .filter((name) => name.startsWith(WORK_PREFIX))
    .map((name) => join(parent, name))
    .find((work) => displacedBy(work) === basename(path));
}

/** Where an absolute path's contents are for now, if it or a folder above it is between the two renames. */
function whereabouts(path: string): string {
  if (existsSync(path) || dirname(path) === path) return path;
  const inParent = join(whereabouts(dirname(path)), basename(path));
  if (existsSync(inParent)) return inParent;
  const holder = holderOf(inParent);
  if (holder !== undefined) return join(holder, "old", basename(path));
  const target = linkTarget(inParent);
  return target === undefined ? inParent : whereabouts(target);
}

/** What a link that leads nowhere names, unless it is part of a loop. */
export function linkTarget(path: string): string | undefined {
  try {
    if (statSync(path, { throwIfNoEntry: false }) !== undefined) return undefined;
    return resolve(realpathSync(dirname(path)), readlinkSync(path));
  } catch {
    return undefined;
  }
}

/** Does something with a path, wherever its contents are. */
export function following<Result>(path: string, use: (path: string) => Result): Result {
  // The second rename may come while the old folder is being looked for, so the last try is the path again.
  for (const place of [() => path, () => whereabouts(resolve(path))]) {
    try {
      return use(place());
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
  }
  return use(path);
}

/** A folder's names, with those that are between the two renames. */
export function currentNames(folder: string): string[] {
  return following(folder, (place) => {
    const names = readdirSync(place);
    const works = names.filter((name) => name.startsWith(WORK_PREFIX));
    if (works.length === 0) return names;
    const displaced = works.flatMap((work) => displacedBy(join(place, work)) ?? []);
    return [...new Set([...names, ...displaced, ...readdirSync(place)])];
  });
}
