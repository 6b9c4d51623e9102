import {
  chmodSync,
  chownSync,
  constants,
  copyFileSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  type Stats,
  statSync,
  symlinkSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";

/** A file system commits many flushes that are under way together for the price of one. */
const PARALLEL_FLUSHES = 16;

export interface Entry {
  /** From the root, with `/` between names. */
  readonly path: string;
  readonly kind: "folder" | "link" | "file";
}

/** All that is below a folder, each folder before its contents. Links are not followed. */
export function* entriesBelow(root: string, prefix = ""): Generator<Entry> {
  for (const entry of readdirSync(join(root, prefix), { withFileTypes: true })) {
    const path = prefix + entry.name;
    yield { path, kind: entry.isDirectory() ? "folder" : entry.isSymbolicLink() ? "link" : "file" };
    if (entry.isDirectory()) yield* entriesBelow(root, `${path}/`);
  }
}

/** Gives `target` those of the entries that it lacks, sharing their bytes where the file system can. */
export function linkEntries(source: string, entries: readonly Entry[], target: string): void {
  for (const { path, kind } of entries) {
    const [from, to] = [join(source, path), join(target, path)];
    if (kind === "folder") {
      mkdirSync(to, { recursive: true });
      copyAccess(statSync(from), to);
    } else if (kind === "link") symlinkSync(readlinkSync(from), to);
    else if (!existsSync(to)) {
      try {
        linkSync(from, to);
      } catch {
        copyFileSync(from, to, constants.COPYFILE_FICLONE);
      }
    }
  }
}

/** What takes another's place gets its permissions, and its owner and group as far as this user may give them. */
export function copyAccess({ mode, uid, gid }: Stats, path: string): void {
  for (const change of [
    () => chownSync(path, -1, gid),
    () => chownSync(path, uid, -1),
    () => chmodSync(path, mode & 0o7777),
  ]) {
    try {
      change();
    } catch (error) {
      if (!["EPERM", "EINVAL", "ENOTSUP", "ENOSYS"].includes((error as NodeJS.ErrnoException).code!)) throw error;
    }
  }
}

/** Waits until the disk has these files. */
export async function flushFiles(paths: readonly string[], flags = "r+"): Promise<void> {
  let next = 0;
  const flushSome = async (): Promise<void> => {
    while (next < paths.length) {
      const file = await open(paths[next++], flags);
      await file.sync().finally(() => file.close());
    }
  };
  const outcomes = await Promise.allSettled(Array.from({ length: PARALLEL_FLUSHES }, flushSome));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** Windows and some network file systems cannot flush a folder. */
export function flushFolders(paths: readonly string[]): Promise<void> {
  return flushFiles(paths, "r").catch(() => {});
}
