import { isSpilled, type Stored, storedBytes } from "./stored.js";

type Files = typeof import("./files.js");

/** What a task may hold, and where it writes the rest. */
export interface Allowance {
  readonly folder: string;
  /** For the rows that it has given and that nothing has taken yet. */
  readonly outputBytes: number;
  /** For its groups. */
  readonly groupBytes: number;
}

/** Each task that works on spilled rows needs a share of the limit, so only this many run at once. */
const SPILLING_THREADS = 4;

/**
 * Divides a query's memory limit: a quarter for rows that wait between steps, a quarter for join tables, and the rest
 * for tasks, which need about four times the size of the partition that they sort, group or join.
 */
export class MemoryBudget {
  private waiting = 0;
  private joined = 0;
  private hasSpilled = false;
  private spill: { readonly files: Files; readonly folder: string } | undefined;

  constructor(private readonly limit = Infinity) {}

  /** The size that a partition should keep to if a task must hold all of it. */
  get partitionBytes(): number {
    return this.limit / (8 * SPILLING_THREADS);
  }

  get maxThreads(): number {
    return this.hasSpilled ? SPILLING_THREADS : Infinity;
  }

  async open(): Promise<void> {
    if (this.limit === Infinity) return;
    const files = await import("./files.js");
    this.spill = { files, folder: files.makeFolder() };
  }

  close(): void {
    this.spill?.files.removeFolder(this.spill.folder);
  }

  /** For each of a step's tasks. `isKept` says that all their rows will wait together. */
  allowance(tasks: number, threads: number, isKept: boolean): Allowance | undefined {
    if (this.spill === undefined) return undefined;
    const outputBytes = isKept ? Math.max(0, this.limit / 4 - this.waiting) / tasks : this.limit / (8 * threads);
    return { folder: this.spill.folder, outputBytes, groupBytes: this.limit / (8 * threads) };
  }

  /** Whether a join table over this many bytes of rows fits. If so it is counted until the query ends. */
  admitsJoinTable(bytes: number): boolean {
    if (this.joined + 2 * bytes > this.limit / 4) return false;
    this.joined += 2 * bytes;
    return true;
  }

  hold(batches: readonly Stored[]): void {
    if (this.spill === undefined) return;
    this.waiting += storedBytes(batches.filter((stored) => !isSpilled(stored)));
    this.hasSpilled ||= batches.some(isSpilled);
  }

  /** The batches must be all that is left in their files. */
  release(batches: readonly Stored[]): void {
    if (this.spill === undefined) return;
    this.waiting -= storedBytes(batches.filter((stored) => !isSpilled(stored)));
    for (const path of new Set(batches.filter(isSpilled).map((stored) => stored.path)))
      this.spill.files.removeFile(path);
  }
}
