import { createHash, randomBytes } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { displacedBy, holderOf, isMissing, namesIn, WORK_PREFIX } from "../../files/displaced.js";

/** A lock this old is void, since its owner may be on another machine, or its process id may have been given out again. */
const LEASE_MS = 60_000;
const OWN_PREFIX = `${WORK_PREFIX}${createHash("sha256").update(hostname()).digest("hex").slice(0, 8)}-`;

/** A hidden folder beside a write's path, named for its machine and process, in which the new data is prepared. */
export class WorkFolder {
  /** Where the new file or folder is made. */
  readonly staged: string;
  /** Where the old one goes. */
  readonly retired: string;
  private readonly path: string;

  constructor(target: string) {
    this.path = join(dirname(target), `${OWN_PREFIX}${process.pid}-${randomBytes(6).toString("hex")}`);
    [this.staged, this.retired] = ["new", "old"].map((side) => join(this.path, side, basename(target)));
    mkdirSync(this.path);
    for (const side of [this.staged, this.retired]) mkdirSync(dirname(side));
  }

  /**
   * Runs a step while no other write beside this one does. Each raises its own flag and then looks for others', so a dead
   * process's lock never has to be broken.
   */
  async exclusively(step: () => Promise<void>): Promise<void> {
    for (; ; await pause()) {
      this.renewLock();
      if (!workFolders(dirname(this.path)).some((work) => work !== this.path && isLocked(work))) break;
      rmSync(lockOf(this.path));
    }
    try {
      await step();
    } finally {
      rmSync(lockOf(this.path), { force: true });
    }
  }

  renewLock(): void {
    writeFileSync(lockOf(this.path), "locked");
  }

  remove(): void {
    removeWork(this.path);
  }
}

/** Puts back a path, or a folder above it, that a killed write had moved aside. It waits for a write that is alive. */
export async function restore(path: string): Promise<void> {
  if (existsSync(path) || dirname(path) === path) return;
  await restore(dirname(path));
  for (let holder; !existsSync(path) && (holder = holderOf(path));) {
    try {
      if (isLocked(holder)) await pause();
      else renameSync(join(holder, "old", basename(path)), path);
    } catch (error) {
      if (!isMissing(error)) throw error;
    }
  }
}

/** Removes what this machine's killed writes left in a folder. */
export function sweep(parent: string): void {
  for (const work of workFolders(parent)) if (hasDeadOwner(work)) removeWork(work);
}

/** One that holds the only copy of a table stays. What cannot be removed is hidden, and does no harm. */
function removeWork(work: string): void {
  try {
    if (displacedBy(work) === undefined) rmSync(work, { recursive: true, force: true });
  } catch (error) {
    console.warn(`flintset: could not remove ${work} (${(error as NodeJS.ErrnoException).code}).`);
  }
}

function workFolders(parent: string): string[] {
  return namesIn(parent).flatMap((name) => (name.startsWith(WORK_PREFIX) ? join(parent, name) : []));
}

function lockOf(work: string): string {
  return join(work, "lock");
}

function isLocked(work: string): boolean {
  const lock = existsSync(lockOf(work)) ? statSync(lockOf(work), { throwIfNoEntry: false }) : undefined;
  return lock !== undefined && Math.abs(Date.now() - lock.mtimeMs) < LEASE_MS && !hasDeadOwner(work);
}

function hasDeadOwner(work: string): boolean {
  const name = basename(work);
  try {
    // Signal 0 only asks whether the process exists.
    return name.startsWith(OWN_PREFIX) && !process.kill(parseInt(name.slice(OWN_PREFIX.length)), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function pause(): Promise<void> {
  return sleep(2 + 20 * Math.random());
}
